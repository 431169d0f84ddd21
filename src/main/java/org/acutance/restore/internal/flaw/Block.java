package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A piece of one plane under inspection, and the flaws that were found in it so far. */
final class Block {
  private static final int SAMPLES = 2048;
  private static final double GOLDEN_STEP = 0.6180339887498949;

  /** In median second differences, which makes about ten deviations of white noise. */
  private static final float GATE = 6;

  final int width;
  final int height;

  /** The samples. Those that are flawed or unobserved are NaN. */
  final float[] values;

  /** The samples as they were read. */
  final float[] original;

  final @Nullable Flaw[] flaws;

  /** What stands out less than this may be noise. */
  final float gate;

  final float median;

  /** The span of all but the extreme samples. */
  final float range;

  /** Whether the samples are whole numbers, so that rounding makes flat areas with small steps. */
  final boolean rounded;

  /** The values that its empty borders are filled with. */
  final Set<Float> borderValues = new HashSet<>();

  private int marked;

  /** Takes over the samples. */
  Block(float[] samples, int width, int height) {
    this.width = width;
    this.height = height;
    original = samples;
    values = new float[samples.length];
    for (int i = 0; i < samples.length; i++) {
      values[i] = Float.isFinite(samples[i]) ? samples[i] : Float.NaN;
    }
    flaws = new Flaw[samples.length];
    gate = GATE * Math.min(typicalBend(1, 0), typicalBend(0, 1));
    float[] levels = sample(i -> values[i]);
    median = quantile(levels, 0.5);
    range = quantile(levels, 0.99) - quantile(levels, 0.01);
    rounded = IntStream.range(0, levels.length).allMatch(i -> levels[i] == Math.rint(levels[i]));
  }

  /** The sample, or NaN outside the block. */
  float at(int x, int y) {
    return contains(x, y) ? values[x + width * y] : Float.NaN;
  }

  boolean contains(int x, int y) {
    return x >= 0 && y >= 0 && x < width && y < height;
  }

  /** The size of the second difference along a direction. */
  float bend(int x, int y, int dx, int dy) {
    return Math.abs(at(x - dx, y - dy) + at(x + dx, y + dy) - 2 * at(x, y));
  }

  void mark(int index, Flaw flaw) {
    marked += flaws[index] == null ? 1 : 0;
    flaws[index] = flaw;
    values[index] = Float.NaN;
  }

  /** Marks the pixels around one that have no mark yet. */
  void markAround(int index, int reach, Flaw flaw) {
    forEachNear(
        index,
        reach,
        near -> {
          if (!Float.isNaN(values[near])) {
            mark(near, flaw);
          }
        });
  }

  /** Visits the square around a pixel, that pixel included. */
  void forEachNear(int index, int reach, IntConsumer action) {
    int x = index % width;
    int y = index / width;
    for (int j = Math.max(0, y - reach); j <= Math.min(height - 1, y + reach); j++) {
      for (int i = Math.max(0, x - reach); i <= Math.min(width - 1, x + reach); i++) {
        action.accept(i + width * j);
      }
    }
  }

  int marked() {
    return marked;
  }

  /** Zeros do not count: flat areas have no noise, and single photons on black are not flaws. */
  private float typicalBend(int dx, int dy) {
    float[] bends =
        sample(
            i -> {
              float bend = bend(i % width, i / width, dx, dy);
              return bend > 0 ? bend : Float.NaN;
            });
    return bends.length > 0 ? quantile(bends, 0.5) : Float.POSITIVE_INFINITY;
  }

  /** A measure at evenly spread pixels, sorted and without NaN. */
  private float[] sample(IntToDoubleFunction measure) {
    float[] found = new float[Math.min(SAMPLES, values.length / 4 + 1)];
    int count = 0;
    double position = 0;
    for (int i = 0; i < found.length; i++) {
      found[count] = (float) measure.applyAsDouble((int) (position * values.length));
      count += Float.isNaN(found[count]) ? 0 : 1;
      position += position + GOLDEN_STEP < 1 ? GOLDEN_STEP : GOLDEN_STEP - 1;
    }
    float[] sorted = Arrays.copyOf(found, count);
    Arrays.sort(sorted);
    return sorted;
  }

  private static float quantile(float[] sorted, double share) {
    return sorted.length > 0 ? sorted[(int) (share * sorted.length)] : 0;
  }
}
