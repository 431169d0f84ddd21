package org.acutance.optim.internal.regression;

import java.util.BitSet;
import java.util.function.IntPredicate;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.Problems;

/**
 * The features that a fit on a path of l1 weights has to consider, by the strong rule of Tibshirani
 * and others, "Strong Rules for Discarding Predictors in Lasso-Type Problems". The rule can err, so
 * each answer is checked on all features.
 */
public final class Screen {
  /** Fewer features are not worth a copy of their columns. */
  private static final int LEAST_FEATURES = 500;

  /** A feature this near to entering is taken in, so that the gap holds for all features. */
  private static final double NEARLY = 0.999;

  private final BitSet kept = new BitSet();
  private double[] slopes = {};

  /** Starts a fit at z, whose weight was greater by this factor. */
  public void begin(Objective objective, double[] z, double fall) {
    kept.clear();
    int features = objective.penalty().features();
    if (features < LEAST_FEATURES || !(fall < 2)) {
      kept.set(0, features);
      slopes = new double[0];
      return;
    }
    if (slopes.length == 0) {
      slopes = Problems.gradient(objective.problem(), z);
    }
    // With no penalized column, a fit would have no duality gap.
    kept.set(0);
    keep(objective, j -> z[j] != 0, Math.min(NEARLY, 2 - fall));
  }

  public int[] columns(Objective objective) {
    return objective.columns(kept::get);
  }

  /** Takes in the features that would enter at z, and says whether there were any. */
  public boolean widen(Objective objective, double[] z) {
    int before = kept.cardinality();
    if (before < objective.penalty().features()) {
      slopes = Problems.gradient(objective.problem(), z);
      keep(objective, j -> false, NEARLY);
    }
    return kept.cardinality() > before;
  }

  private void keep(Objective objective, IntPredicate isMember, double leastStrain) {
    ElasticPenalty penalty = objective.penalty();
    for (int j = 0; j < penalty.features(); j++) {
      if (isMember.test(j) || penalty.strain(j, slopes[j]) >= leastStrain) {
        kept.set(j);
      }
    }
  }
}
