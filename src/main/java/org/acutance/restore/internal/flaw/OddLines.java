package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds single columns, or rows, that are too dim or too bright. No one pixel need prove it: the
 * mean of the line stands out from its neighbours' more sharply than the image of a line can.
 */
final class OddLines {
  private static final int LEAST = 32;
  private static final double LEAST_SHARPNESS = 3;
  private static final double TIMES_THE_IMAGE = 2;

  /** The lines on each side whose bends a line's is compared with. */
  private static final int REACH = 5;

  /** The surplus of pixels that bend one way, in deviations. A star bends only a few. */
  private static final double LEAST_MAJORITY = 5;

  private OddLines() {}

  /**
   * The indices of such lines.
   *
   * @param lines the same places along each line; NaN where unobserved
   * @param spread what the blur makes of one line, across the lines
   */
  static int[] among(float[][] lines, double[] spread) {
    if (lines.length < LEAST || lines[0].length < LEAST) {
      return new int[0];
    }
    double[] own = new double[spread.length];
    for (int i = 1; i < own.length - 1; i++) {
      own[i] = 2 * spread[i] - spread[i - 1] - spread[i + 1];
    }
    double sharpest =
        IntStream.range(0, own.length).mapToDouble(i -> sharpness(own, i)).max().orElseThrow();
    double needed = Math.max(LEAST_SHARPNESS, TIMES_THE_IMAGE * sharpest);
    int last = lines.length - 1;
    double[] means = new double[lines.length];
    for (int i = 1; i < last; i++) {
      means[i] = Arrays.stream(bends(lines, i)).average().orElse(0);
    }
    return IntStream.range(1, last)
        .filter(i -> sharpness(means, i) > needed && agree(bends(lines, i)))
        .flatMap(i -> culprit(means, i))
        .toArray();
  }

  /** An odd line bends both neighbours the other way. The outermost has only one to bend. */
  private static IntStream culprit(double[] means, int i) {
    double before = -means[i - 1] / means[i];
    double after = -means[i + 1] / means[i];
    if (i == 1 || i == means.length - 2) {
      boolean itself = before + after > 0.25;
      return before + after > 1 ? IntStream.empty() : IntStream.of(itself ? i : i == 1 ? 0 : i + 1);
    }
    return Math.min(before, after) > 0.25 && Math.max(before, after) < 0.75
        ? IntStream.of(i)
        : IntStream.empty();
  }

  /** A bend over the largest one nearby that it does not cause itself. */
  private static double sharpness(double[] bends, int at) {
    double largest = Double.MIN_NORMAL;
    for (int i = Math.max(0, at - REACH); i <= Math.min(bends.length - 1, at + REACH); i++) {
      largest = Math.abs(i - at) > 1 ? Math.max(largest, Math.abs(bends[i])) : largest;
    }
    return Math.abs(bends[at]) / largest;
  }

  private static boolean agree(double[] bends) {
    double surplus = Arrays.stream(bends).map(Math::signum).sum();
    return Math.abs(surplus) > LEAST_MAJORITY * Math.sqrt(bends.length);
  }

  /** The second differences across a line, where they are observed. */
  private static double[] bends(float[][] lines, int i) {
    double[] bends = new double[lines[i].length];
    int count = 0;
    for (int j = 0; j < bends.length; j++) {
      bends[count] = 2 * lines[i][j] - lines[i - 1][j] - lines[i + 1][j];
      count += Double.isFinite(bends[count]) ? 1 : 0;
    }
    return Arrays.copyOf(bends, count);
  }
}
