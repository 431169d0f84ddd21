package org.acutance.restore.internal.model.sparse;

import java.util.List;

/**
 * How far the points of a picture depart from the PSF. If most bright points look double along the
 * same line, they are not: the PSF is too narrow there.
 *
 * @param share of the usual point's image, that the PSF does not explain
 */
record Mismatch(double share) {
  static final Mismatch NONE = new Mismatch(0);

  /** Only points of this many deviations can show it, and it takes so many of them. */
  private static final double BRIGHT = 20;

  private static final int LEAST_WITNESSES = 5;

  /** The quantile that is taken as usual. It is low, since in a crowd many points are double. */
  private static final double USUAL = 0.25;

  /** How many times the usual share all the errors of one point's image may come to. */
  private static final double SPREAD = 4;

  private static final double MOST_DOUBT = 0.3;

  /** Judges by points of which none has been split yet. */
  static Mismatch of(List<Split> splits) {
    List<Split> bright = splits.stream().filter(split -> split.brightness > BRIGHT).toList();
    if (bright.size() < LEAST_WITNESSES) {
      return NONE;
    }
    double share = 0;
    for (int i = 0; i < bright.get(0).evidences.length; i++) {
      int line = i;
      double[] shares =
          bright.stream()
              .mapToDouble(one -> one.evidences[line] / one.brightness)
              .sorted()
              .toArray();
      share = Math.max(share, shares[(int) (USUAL * shares.length)]);
    }
    return new Mismatch(share);
  }

  /** The share of a point's image that may be wrong without a second point. */
  double doubt(Shape shape) {
    return Math.min(MOST_DOUBT, SPREAD * share + shape.error.share);
  }
}
