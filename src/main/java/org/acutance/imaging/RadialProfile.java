package org.acutance.imaging;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.math3.util.FastMath;

/** A function on a plane that depends on the radius alone, tabulated at equal steps from 0. */
final class RadialProfile {
  private static final int LEAST_RINGS = 32;

  private final double step;
  private final double[] values;

  private RadialProfile(double step, double[] values) {
    this.step = step;
    this.values = values;
  }

  static RadialProfile of(double step, int count, IntToDoubleFunction valueAtIndex) {
    double[] values = new double[count];
    Arrays.setAll(values, valueAtIndex);
    return new RadialProfile(step, values);
  }

  /** The mean of profiles with the same steps. */
  static RadialProfile mean(RadialProfile[] profiles) {
    return of(
        profiles[0].step,
        profiles[0].values.length,
        i -> Arrays.stream(profiles).mapToDouble(p -> p.values[i]).sum() / profiles.length);
  }

  /** The value at a radius, interpolated; zero beyond the table. */
  double at(double radius) {
    double position = radius / step;
    if (position >= values.length - 1) {
      return 0;
    }
    int below = (int) position;
    return values[below] + (position - below) * (values[below + 1] - values[below]);
  }

  /** The product with a profile that has the same steps. */
  RadialProfile times(RadialProfile other) {
    return of(step, values.length, i -> values[i] * other.values[i]);
  }

  /** The convolution with a disk, up to a factor that depends on the disk alone. */
  RadialProfile throughDisk(double diskRadius) {
    return diskRadius < step ? this : of(step, values.length, i -> inDisk(i * step, diskRadius));
  }

  /** Adds up, ring by ring, the arcs that lie in a disk at some distance from the centre. */
  private double inDisk(double distance, double radius) {
    double from = Math.max(0, distance - radius);
    double to = Math.min(distance + radius, step * values.length);
    int rings = Math.max(LEAST_RINGS, (int) ((to - from) / step));
    double width = (to - from) / rings;
    double sum = 0;
    for (int ring = 0; ring < rings; ring++) {
      double r = from + (ring + 0.5) * width;
      double cosine = (distance * distance + r * r - radius * radius) / (2 * distance * r);
      sum += at(r) * r * FastMath.acos(Math.max(-1, Math.min(1, cosine)));
    }
    return sum * width;
  }
}
