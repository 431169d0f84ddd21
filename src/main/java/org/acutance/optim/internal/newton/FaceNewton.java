package org.acutance.optim.internal.newton;

import java.util.Arrays;
import java.util.Optional;
import org.acutance.linalg.internal.Factorization;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.hessian.StoredHessian;
import org.acutance.optim.internal.hessian.Subspace;

/**
 * Newton steps for a {@link QuadraticModel} on the coordinates that g does not pin. A coordinate
 * that meets a kink or a bound stops there, and the step is solved again without it.
 */
final class FaceNewton {
  private static final int ROUNDS = 12;
  private static final double SHORTEST = 1e-12;
  private static final double SHRINK = 0.5;

  /** A share of the diagonal that is added to it, so that parallel columns can be factored. */
  private static final double DAMPING = 1e-10;

  private final QuadraticModel model;
  private final double[] penaltySlope;
  private final boolean[] free;
  private final int[] indices;
  private final double[] step;

  private FaceNewton(QuadraticModel model, double[] penaltySlope) {
    this.model = model;
    this.penaltySlope = penaltySlope;
    Subspace face = Subspace.where(model.y.length, model::isFree);
    free = face.free;
    indices = face.indices;
    step = new double[free.length];
  }

  /** Lowers the model. The slopes of g at the free coordinates are kept up to date. */
  static void descend(
      QuadraticModel model, StoredHessian hessian, double[] penaltySlope, Budget budget) {
    for (int round = 0; round < ROUNDS && !budget.isInterrupted(); round++) {
      FaceNewton face = new FaceNewton(model, penaltySlope);
      if (!face.solve(hessian)
          || !face.search()
          || Arrays.stream(face.indices).allMatch(model::isFree)) {
        return;
      }
    }
  }

  private boolean solve(StoredHessian hessian) {
    Optional<Factorization> system =
        hessian.factor(free, j -> model.shift + penaltyCurvature(j) + DAMPING * model.curvature(j));
    Arrays.setAll(step, j -> free[j] ? -model.slope(j) - penaltySlope[j] : 0);
    system.ifPresent(factored -> factored.solve(step, step));
    return system.isPresent();
  }

  private boolean search() {
    double[] values = new double[indices.length];
    double[] straight = new double[indices.length];
    double[] slopes = new double[indices.length];
    for (double t = 1; t > SHORTEST; t *= SHRINK) {
      for (int k = 0; k < indices.length; k++) {
        int j = indices[k];
        double move = t * step[j];
        slopes[k] = penaltySlope[j] + penaltyCurvature(j) * move;
        // This prox undoes its own shift where g is smooth, and is long enough to catch at a kink.
        double reach = Math.abs(move / penaltySlope[j]);
        double length = reach > 0 && Double.isFinite(reach) ? reach : 1;
        double caught = model.regularizer.prox(j, model.y[j] + move + length * slopes[k], length);
        // It magnifies the rounding error of a small slope, so it only tells where g pins.
        boolean pinned = model.regularizer.curvature(j, caught) == Regularizer.PINNED;
        straight[k] = model.y[j] + move;
        values[k] = pinned ? caught : straight[k];
      }
      // Stopping at a slight kink can cost more than crossing it.
      if (model.tryMove(indices, values)
          || (!Arrays.equals(values, straight) && model.tryMove(indices, straight))) {
        for (int k = 0; k < indices.length; k++) {
          penaltySlope[indices[k]] = slopes[k];
        }
        return true;
      }
    }
    return false;
  }

  private double penaltyCurvature(int j) {
    return model.regularizer.curvature(j, model.y[j]);
  }
}
