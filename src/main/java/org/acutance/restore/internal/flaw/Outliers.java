package org.acutance.restore.internal.flaw;

import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.acutance.imaging.Region;

/**
 * Finds the flaws that the first look missed, as under a PSF with sharp parts of its own, by what a
 * restoration leaves unexplained. A pixel must also stand out in the picture, and be no star.
 */
final class Outliers {
  /** In deviations of the noise, and of the residual around the pixel. */
  private static final double LEAST_DEVIATIONS = 6;

  /**
   * On a black sky the stars have all the noise, which the gate measures and the survey dilutes.
   */
  private static final double SHARE_OF_GATE = 0.25;

  private static final int RESIDUAL_REACH = 7;
  private static final int PICTURE_REACH = 2;
  private static final double DEVIATIONS_PER_MEDIAN = 1.48;

  /**
   * A pixel must stand out by so many times the spread of those on the other side of the median.
   */
  private static final double TIMES_THE_SPREAD = 4;

  /** More than this share are no single flaws, but a model that does not fit. */
  private static final double MOST_SHARE = 0.02;

  private final Block block;
  private final double[] residual;

  Outliers(Block block, double[] residual) {
    this.block = block;
    this.residual = residual;
  }

  /** The outliers among the suspects, which are the pixels with a large residual. */
  List<Runs> among(BitSet suspects, PointImage point, Region region) {
    BitSet found = new BitSet();
    suspects.stream()
        .filter(i -> Math.abs(residual[i]) > SHARE_OF_GATE * block.gate)
        .filter(i -> standsOutInThePicture(i) && standsOutInTheResidual(i))
        .filter(i -> residual[i] < 0 || !point.canLight(block, i))
        .forEach(found::set);
    new Clusters(block, point, found).mark();
    return Runs.of(block, region, region);
  }

  /** The pixels that the noise cannot have left so far off; none, if they are many. */
  static BitSet suspects(double[] residual, IntToDoubleFunction variance) {
    BitSet suspects = new BitSet();
    for (int i = 0; i < residual.length; i++) {
      double deviations = residual[i] / LEAST_DEVIATIONS;
      if (deviations * deviations > variance.applyAsDouble(i)) {
        suspects.set(i);
      }
    }
    return suspects.cardinality() > MOST_SHARE * residual.length ? new BitSet() : suspects;
  }

  private boolean standsOutInThePicture(int index) {
    double low = quantile(0.25, index, PICTURE_REACH, i -> block.values[i]);
    double median = quantile(0.5, index, PICTURE_REACH, i -> block.values[i]);
    double high = quantile(0.75, index, PICTURE_REACH, i -> block.values[i]);
    // The sky between stars is darker than the median around it, but not than the rest of the sky.
    double excess = residual[index] > 0 ? block.values[index] - median : low - block.values[index];
    double spread = residual[index] > 0 ? median - low : high - median;
    return excess > Math.max(Math.abs(residual[index]) / 2, TIMES_THE_SPREAD * spread);
  }

  private boolean standsOutInTheResidual(int index) {
    double usual = quantile(0.5, index, RESIDUAL_REACH, i -> Math.abs(residual[i]));
    return Math.abs(residual[index]) > LEAST_DEVIATIONS * DEVIATIONS_PER_MEDIAN * usual;
  }

  private double quantile(double share, int index, int reach, IntToDoubleFunction measure) {
    DoubleStream.Builder near = DoubleStream.builder();
    block.forEachNear(
        index,
        reach,
        i -> {
          if (!Float.isNaN(block.values[i])) {
            near.add(measure.applyAsDouble(i));
          }
        });
    double[] sorted = near.build().sorted().toArray();
    return sorted.length > 0 ? sorted[(int) (share * sorted.length)] : Double.NaN;
  }
}
