package org.acutance.restore.internal.model.sparse;

import java.util.List;
import java.util.stream.IntStream;

/** Tells from a solved field whether its picture is made of points. */
final class Suitability {
  private static final String NOT_POINTS =
      "the picture is not made of points, or the PSF is far too narrow;"
          + " the adaptive model restores objects of any size";
  private static final String ROUGH_MATCH =
      "the objects do not quite match the PSF, so their errors are larger than stated,"
          + " and a wide one may be listed as several points";

  /** What noise alone may leave in the matched filter, in deviations, besides chance. */
  private static final double MOST_LEFTOVER = 1.12;

  private static final double CHANCE = 3;

  /** No pixel counts for more deviations, so that a few objects do not decide. */
  private static final double LARGEST_LEFTOVER = 3;

  private static final double MOST_MISMATCH = 0.025;

  /** Points this crowded cannot be told apart. Half of it is suspect if they also fit badly. */
  private static final double MOST_CROWDING = 1;

  private static final int LEAST_CROWD = 10;

  /** Compact objects on a dark sky make a picture more one-sided than this. */
  private static final double LEAST_SKEWNESS = 1.5;

  private Suitability() {}

  static List<String> cautions(Field field, Gram gram, Mismatch mismatch) {
    double crowding = crowding(gram);
    if (crowding > MOST_CROWDING) {
      return List.of(NOT_POINTS);
    }
    double chance = CHANCE / Math.sqrt(field.frame.size()) / field.shape.norm;
    if (mismatch.share() < MOST_MISMATCH && leftover(field) < MOST_LEFTOVER + chance) {
      return List.of();
    }
    boolean compact = crowding < MOST_CROWDING / 2 && field.skewness() > LEAST_SKEWNESS;
    return List.of(compact ? ROUGH_MATCH : NOT_POINTS);
  }

  /** The median over the points. */
  private static double crowding(Gram gram) {
    double[] sums =
        IntStream.range(0, gram.spots.size()).mapToDouble(gram::crowding).sorted().toArray();
    return sums.length < LEAST_CROWD ? 0 : sums[sums.length / 2];
  }

  /** The root mean square of the residual's matched filter, over what noise would give it. */
  private static double leftover(Field field) {
    double[] matched = field.matchedFilter();
    double variance = Math.pow(field.noise * field.shape.norm, 2);
    double sum = 0;
    for (int i = 0; i < matched.length; i++) {
      double square = matched[i] * matched[i] * field.weights[i] / variance;
      sum += Math.min(square, LARGEST_LEFTOVER * LARGEST_LEFTOVER);
    }
    return Math.sqrt(sum / matched.length);
  }
}
