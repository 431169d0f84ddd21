package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.ElasticPenalty;

/**
 * The features that a fit on a path of l1 weights has to consider, by the strong rule of Tibshirani
 * and others, "Strong Rules for Discarding Predictors in Lasso-Type Problems". The rule can err, so
 * each answer is checked on the other features. A slope changes by at most its column's length
 * times the change of the loss's derivatives, so most of them need not be computed again.
 */
public final class Screen {
  /** Fewer features are not worth a copy of their columns. */
  private static final int LEAST_FEATURES = 500;

  /** A feature this near to entering is taken in, so that the gap holds for all features. */
  private static final double NEARLY = 0.999;

  private final BitSet kept = new BitSet();
  private double[] lengths = {};
  private double[] slopes = {};

  /** How far each slope may have changed since it was computed. */
  private double[] doubts = {};

  private double[] pulls = {};
  private double leastStrain;

  /** Starts a fit at z, whose weight was greater by this factor. */
  public void begin(Objective objective, double[] z, double fall) {
    ElasticPenalty penalty = objective.penalty();
    kept.clear();
    if (penalty.features() < LEAST_FEATURES || !(fall < 2)) {
      kept.set(0, penalty.features());
      return;
    }
    leastStrain = Math.min(NEARLY, 2 - fall);
    if (slopes.length == 0) {
      double[] ones = Vectors.filled(objective.matrix().rows(), 1);
      lengths =
          IntStream.range(0, penalty.features())
              .mapToDouble(j -> Math.sqrt(objective.matrix().squaredNorm(j, ones)))
              .toArray();
      slopes = new double[lengths.length];
      doubts = Vectors.filled(lengths.length, Double.POSITIVE_INFINITY);
      pulls = ones;
      measure(objective, z);
    }
    for (int j = 0; j < slopes.length; j++) {
      kept.set(j, z[j] != 0 || penalty.strain(j, slopes[j], 0) >= leastStrain);
    }
    // With no penalized column, a fit would have no duality gap.
    kept.set(0);
  }

  public int[] columns(Objective objective) {
    return objective.columns(kept::get);
  }

  /** Takes in the features that would enter at z, and says whether there were any. */
  public boolean widen(Objective objective, double[] z) {
    int before = kept.cardinality();
    if (before < objective.penalty().features()) {
      measure(objective, z);
      IntStream.range(0, slopes.length)
          .filter(j -> objective.penalty().strain(j, slopes[j], 0) >= NEARLY)
          .forEach(kept::set);
    }
    return kept.cardinality() > before;
  }

  /** Brings the slopes up to date that could matter. */
  private void measure(Objective objective, double[] z) {
    double[] now = objective.predictions(z);
    objective.model().loss.evaluate(now, 0, now.length);
    // Most of the change along a path is a shrinking, which the slopes simply follow.
    double ratio = Vectors.dot(now, pulls) / Vectors.dot(pulls, pulls);
    double shrink = ratio > 0 && ratio < 1 ? ratio : 1;
    Vectors.addScaled(now, -shrink, pulls, pulls);
    double change = Vectors.safeNorm(pulls);
    pulls = now;
    ColumnMatrix matrix = objective.matrix();
    Parallel.range(
        slopes.length,
        matrix.size(),
        (from, to) -> {
          int[] doubted = new int[to - from];
          int count = 0;
          for (int j = from; j < to; j++) {
            slopes[j] *= shrink;
            doubts[j] = shrink * doubts[j] + lengths[j] * change;
            if (objective.penalty().strain(j, slopes[j], doubts[j]) >= leastStrain) {
              doubted[count++] = j;
              doubts[j] = 0;
            }
          }
          matrix.dots(Arrays.copyOf(doubted, count), now, slopes);
        });
  }
}
