package org.acutance.restore.internal.flaw;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * How a picture leaves a flat area: for each ray out of it, how far the first pixels are from the
 * area's value. Medians keep the rays that graze the area, or meet an edge, from deciding.
 */
final class Rim {
  /** The pixels of a ray. */
  static final int REACH = 5;

  private final float value;
  private final List<float[]> rays = new ArrayList<>();
  private double sum;
  private int returned;

  Rim(float value) {
    this.value = value;
  }

  void add(float[] beyond) {
    float sign = beyond[1] + beyond[2] > 2 * value ? 1 : -1;
    float[] rise = new float[REACH];
    for (int i = 0; i < REACH; i++) {
      rise[i] = sign * (beyond[i] - value);
    }
    rays.add(rise);
    sum += beyond[1];
  }

  /** Counts a ray that came back into the area. */
  void addReturning() {
    returned++;
  }

  /** Noise that was clipped leaves a ragged rim, and geometry a smooth one. */
  double raggedness() {
    return returned / (double) (returned + length());
  }

  /** The share that two more pixels add to the mean rise. Noise does not hide it, as in one ray. */
  double meanRiseAfter(int pixels) {
    return mean(rise -> rise[pixels + 1]) / mean(rise -> rise[pixels - 1]) - 1;
  }

  /** The highest third of the rays. A border is no cliff where it cuts through a dark part. */
  Rim highest() {
    return of(
        rays.stream().sorted(Comparator.comparingDouble(rise -> -rise[2])).limit(length() / 3));
  }

  /** The rays whose first pixels are this high, in the mean. */
  Rim above(float height) {
    return of(rays.stream().filter(rise -> rise[0] + rise[1] + rise[2] > 3 * height));
  }

  private Rim of(Stream<float[]> some) {
    Rim part = new Rim(value);
    some.forEach(part.rays::add);
    part.sum = level() * part.length();
    return part;
  }

  int length() {
    return rays.size();
  }

  /** The picture's mean beside the area. */
  double level() {
    return sum / length();
  }

  double height() {
    return median(rise -> rise[2]);
  }

  /** The usual difference between the pixels beyond the rim. */
  double roughness() {
    return median(rise -> Math.abs(rise[3] - rise[2]));
  }

  /** The usual share that two more pixels add to the rise over the first so many. */
  double riseAfter(int pixels) {
    return median(rise -> rise[pixels + 1] / rise[pixels - 1]) - 1;
  }

  /** The usual share by which either of those two differs from that rise. */
  double swayAfter(int pixels) {
    return median(
        rise -> {
          float first = rise[pixels - 1];
          return Math.max(
              Math.abs(rise[pixels] / first - 1), Math.abs(rise[pixels + 1] / first - 1));
        });
  }

  /** Resampling mixes the area into the first pixels. Their mean shows it even if few are. */
  boolean isMixed() {
    double shortfall = rays.stream().mapToDouble(rise -> 2 * rise[1] - rise[0] - rise[2]).sum();
    return shortfall > length() * roughness() / 2;
  }

  private double mean(ToDoubleFunction<float[]> measure) {
    return rays.stream().mapToDouble(measure).average().orElse(0);
  }

  private double median(ToDoubleFunction<float[]> measure) {
    return rays.stream().mapToDouble(measure).sorted().skip(length() / 2).findFirst().orElse(0);
  }
}
