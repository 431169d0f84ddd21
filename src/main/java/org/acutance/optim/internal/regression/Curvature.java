package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.linalg.internal.ColumnMatrix;

/** The matrix A'WA of a parabola that stands for a regression's loss near a point. */
final class Curvature {
  private final Objective objective;
  private final double[] weights;

  Curvature(Objective objective, double[] z) {
    this.objective = objective;
    weights = objective.predictions(z);
    Arrays.setAll(weights, i -> objective.model().loss.broadCurvature(i, weights[i]));
  }

  double diagonal(int j) {
    return objective.matrix().squaredNorm(j, weights);
  }

  double[] column(int j) {
    ColumnMatrix matrix = objective.matrix();
    double[] weighted = new double[matrix.rows()];
    matrix.add(j, 1, weights, weighted);
    double[] column = new double[matrix.columns()];
    matrix.applyAdjoint(weighted, column);
    return column;
  }

  /** The curvature along each coordinate when the intercept, if there is one, follows it. */
  double[] besideIntercept() {
    double[] curvatures = new double[objective.model().dimension()];
    Arrays.setAll(curvatures, this::diagonal);
    if (objective.hasIntercept()) {
      int last = curvatures.length - 1;
      double[] shared = column(last);
      Arrays.setAll(curvatures, j -> curvatures[j] - shared[j] * shared[j] / shared[last]);
    }
    return curvatures;
  }
}
