package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.Problems;

/** Judges a point of a scaled regression by measures that do not depend on the data's units. */
public final class Certificate {
  /** The rounding error of a gradient, as a share of the terms that it is summed from. */
  private static final double ROUNDING = 1e-13;

  private final LinearModel model;
  private final ElasticPenalty penalty;
  private final Problem problem;
  private final boolean intercept;
  private final boolean penalized;
  private final double columnLength;

  public Certificate(
      LinearModel model,
      ElasticPenalty penalty,
      boolean intercept,
      boolean penalized,
      double columnLength) {
    this.model = model;
    this.penalty = penalty;
    this.intercept = intercept;
    this.penalized = penalized;
    this.columnLength = columnLength;
    problem = new Problem(model, penalty);
  }

  /**
   * Whether the duality gap is within the tolerance of the objective; or, with no gap, whether the
   * gradient is that small beside the pull of the rows; or whether only rounding error is left.
   */
  public boolean isAccurate(double[] z, double tolerance) {
    if (hasGap() && gap(z) <= tolerance * problem.objective(z)) {
      return true;
    }
    double[] pulls = predictions(z);
    double[] errors = new double[pulls.length];
    Arrays.setAll(errors, i -> model.loss.curvature(i, pulls[i]) * pulls[i]);
    model.loss.evaluate(pulls, 0, pulls.length);
    double noise = ROUNDING * (Vectors.safeNorm(errors) + Vectors.safeNorm(pulls));
    double allowed = columnLength * (noise + (hasGap() ? 0 : tolerance * Vectors.safeNorm(pulls)));
    if (Problems.isConvex(problem)) {
      return problem.residual(z) <= allowed + ROUNDING * Vectors.norm(z);
    }
    double[] gradient = new double[z.length];
    model.matrix.applyAdjoint(pulls, gradient);
    for (int j = 0; j < z.length; j++) {
      double curvature = penalty.curvature(j, z[j]);
      gradient[j] = curvature == Regularizer.PINNED ? 0 : gradient[j] + curvature * z[j];
    }
    return Vectors.safeNorm(gradient) <= allowed;
  }

  /** A total loss below log 2 leaves no row on the wrong side, and then doubling z lowers it. */
  public boolean separatesClasses(double[] z) {
    return model.loss instanceof LogisticLoss
        && !penalized
        && problem.objective(z) * model.matrix.rows() < Math.log(2) / 2;
  }

  public boolean hasGap() {
    return penalized && Problems.isConvex(problem);
  }

  /** The objective less the dual's at the derivatives of the loss, made feasible. */
  public double gap(double[] z) {
    double[] dual = predictions(z);
    double primal = model.loss.evaluate(dual, 0, dual.length) + Problems.penalty(problem, z);
    if (intercept) {
      balance(dual);
    }
    double[] v = new double[z.length];
    model.matrix.applyAdjoint(dual, v);
    Vectors.scale(-1, v, v);
    double shrunk = lossConjugate(penalty.safeScale(v), dual);
    double whole = lossConjugate(1, dual) + penalty.conjugate(1, v);
    return Math.max(0, primal + Math.min(shrunk, whole));
  }

  /** Makes the sum zero by shrinking the heavier sign, which stays within a conjugate's domain. */
  private static void balance(double[] dual) {
    double positive = Arrays.stream(dual).filter(v -> v > 0).sum();
    double negative = -Arrays.stream(dual).filter(v -> v < 0).sum();
    double least = Math.min(positive, negative);
    Arrays.setAll(
        dual, i -> dual[i] == 0 ? 0 : dual[i] * (least / (dual[i] > 0 ? positive : negative)));
  }

  private double lossConjugate(double scale, double[] dual) {
    return IntStream.range(0, dual.length)
        .mapToDouble(i -> model.loss.conjugate(i, scale * dual[i]))
        .sum();
  }

  private double[] predictions(double[] z) {
    double[] predictions = new double[model.matrix.rows()];
    model.matrix.apply(z, predictions);
    return predictions;
  }
}
