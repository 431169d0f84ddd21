package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.Loss;
import org.acutance.optim.internal.function.Problems;

/** Judges a point of a scaled regression by measures that do not depend on the data's units. */
public final class Certificate {
  /** The rounding error of a gradient, as a share of the terms that it is summed from. */
  private static final double ROUNDING = 1e-13;

  /** The error of a sum, as a share of {@link #ROUNDING} times its terms. */
  private static final double CANCELLATION = 0.1;

  /** Rounding error excuses no gap above this share of the objective. */
  private static final double WIDEST_GAP = 1e-3;

  private final Objective objective;
  private final Loss loss;
  private final ElasticPenalty penalty;
  private final double[] z;

  /** The derivatives of the loss. */
  private final double[] pulls;

  private final double lossValue;
  private final double value;

  /** The rounding error of one entry of the gradient. */
  private final double noise;

  private final OptionalDouble gap;

  private double[] gradient = {};

  public Certificate(Objective objective, double[] z) {
    this.objective = objective;
    this.z = z.clone();
    loss = objective.model().loss;
    penalty = objective.penalty();
    pulls = objective.predictions(z);
    // A prediction is as uncertain as its own size, or as the terms that cancel in it.
    double cancelled =
        CANCELLATION * Vectors.norm(z) * objective.columnLength() / Math.sqrt(pulls.length);
    double[] errors = new double[pulls.length];
    Arrays.setAll(errors, i -> loss.curvature(i, pulls[i]) * (Math.abs(pulls[i]) + cancelled));
    lossValue = loss.evaluate(pulls, 0, pulls.length);
    value = lossValue + Problems.penalty(objective.problem(), z);
    noise =
        ROUNDING * objective.columnLength() * (Vectors.safeNorm(errors) + Vectors.safeNorm(pulls));
    boolean hasGap = penalty.shrinks() && Problems.isConvex(objective.problem());
    gap = hasGap ? OptionalDouble.of(Math.max(0, value - dualValue())) : OptionalDouble.empty();
  }

  public boolean isAbout(double[] point) {
    return Arrays.equals(z, point);
  }

  /**
   * Whether the duality gap is within the tolerance of the objective; or, with no gap, whether the
   * gradient is that small beside the pull of the rows. A tolerance below rounding error is met
   * once only that is left.
   */
  public boolean isAccurate(double tolerance) {
    if (gap.isEmpty()) {
      return isStationary(noise + tolerance * objective.columnLength() * Vectors.safeNorm(pulls));
    }
    double perfectFit = Math.pow(ROUNDING * (1 + Vectors.norm(z)), 2);
    return gap.getAsDouble() <= tolerance * value
        || (gap.getAsDouble() <= WIDEST_GAP * value + perfectFit && isExhausted());
  }

  /**
   * Whether only rounding error is left of the gradient, so that more steps are unlikely to help.
   */
  public boolean isExhausted() {
    return isStationary(noise);
  }

  /** With no row on the wrong side and no penalty on size, doubling z lowers the objective. */
  public boolean separatesClasses() {
    return loss instanceof LogisticLoss logistic
        && !penalty.shrinks()
        && logistic.separates(lossValue);
  }

  /** The objective less the dual's, if the problem is convex and penalized. */
  public OptionalDouble gap() {
    return gap;
  }

  private boolean isStationary(double allowed) {
    if (gradient.length == 0) {
      gradient = new double[z.length];
      objective.matrix().applyAdjoint(pulls, gradient);
    }
    if (Problems.isConvex(objective.problem())) {
      return Problems.residual(objective.problem(), z, gradient)
          <= allowed + ROUNDING * Vectors.norm(z);
    }
    double[] onFace = new double[z.length];
    for (int j = 0; j < z.length; j++) {
      double curvature = penalty.curvature(j, z[j]);
      onFace[j] = curvature == Regularizer.PINNED ? 0 : gradient[j] + curvature * z[j];
    }
    return Vectors.safeNorm(onFace) <= allowed;
  }

  /** The dual objective at the derivatives of the loss, made feasible. */
  private double dualValue() {
    double[] dual = pulls.clone();
    if (objective.hasIntercept()) {
      balance(dual);
    }
    double[] v = new double[z.length];
    objective.matrix().applyAdjoint(dual, v);
    Vectors.scale(-1, v, v);
    double strict = dualValue(dual, v, 0);
    if (penalty.safeScale(v, noise) <= penalty.safeScale(v, 0) + ROUNDING) {
      return strict;
    }
    // No computed gradient respects a weight below its rounding error, so that much may be paid
    // for.
    double lenient = dualValue(dual, v, noise);
    return value - lenient < (value - strict) / 2 && hidesNothing() ? lenient : strict;
  }

  private double dualValue(double[] dual, double[] v, double slack) {
    double best = Double.NEGATIVE_INFINITY;
    for (double scale : DoubleStream.of(penalty.safeScale(v, slack), 1).distinct().toArray()) {
      double conjugate = penalty.conjugate(scale, v, slack, z);
      if (Double.isFinite(conjugate)) {
        best = Math.max(best, -lossConjugate(scale, dual) - conjugate);
      }
    }
    return best;
  }

  /**
   * Between nearly dependent columns with no weight to speak of, a tiny slope can lead far down.
   */
  private boolean hidesNothing() {
    ColumnMatrix matrix = objective.matrix();
    double[] ones = Vectors.filled(matrix.rows(), 1);
    int[] loose =
        objective.columns(j -> penalty.value(j, 1) <= 4 * noise && matrix.squaredNorm(j, ones) > 0);
    return loose.length <= matrix.rows()
        && matrix.isWorthFactoring(loose.length)
        && Cholesky.of(matrix.columnGram(loose, ones)).isPresent();
  }

  /** Makes the dual vector orthogonal to the intercept's column. */
  private void balance(double[] dual) {
    if (objective.model().isQuadratic()) {
      double[] column = objective.matrix().column(z.length - 1);
      Vectors.addScaled(
          dual, -Vectors.dot(column, dual) / Vectors.dot(column, column), column, dual);
      return;
    }
    // Shrinking the heavier sign stays within the conjugate's domain.
    double positive = Arrays.stream(dual).filter(v -> v > 0).sum();
    double negative = -Arrays.stream(dual).filter(v -> v < 0).sum();
    double least = Math.min(positive, negative);
    Arrays.setAll(
        dual, i -> dual[i] == 0 ? 0 : dual[i] * (least / (dual[i] > 0 ? positive : negative)));
  }

  private double lossConjugate(double scale, double[] dual) {
    return IntStream.range(0, dual.length)
        .mapToDouble(i -> loss.conjugate(i, scale * dual[i]))
        .sum();
  }
}
