package org.acutance.optim;

import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.MaxEnvelope;
import org.acutance.optim.internal.function.Quadratic;
import org.acutance.optim.internal.function.SquaredLoss;
import org.acutance.optim.internal.function.StudentLoss;

/**
 * The built-in smooth parts. They copy the vectors that they are given. Operators may be
 * matrix-free, or come from {@link org.acutance.linalg.Matrices}.
 */
public final class SmoothFunctions {
  private SmoothFunctions() {}

  /** x'Qx / 2 + c'x, with Q symmetric. */
  public static SmoothFunction quadratic(LinearOperator q, double[] c) {
    return new Quadratic(q, perRow(q, "the linear term", c));
  }

  /** |Ax - b|^2 / 2. */
  public static SmoothFunction leastSquares(LinearOperator a, double[] b) {
    return leastSquares(a, b, 0);
  }

  /** |Ax - b|^2 / 2 + ridge * |x|^2. */
  public static SmoothFunction leastSquares(LinearOperator a, double[] b, double ridge) {
    return new LinearModel(a, new SquaredLoss(perRow(a, "the response", b)), ridge);
  }

  /** The sum of log(1 + (Ax - b)_i^2 / nu): regression that outliers do not pull. Not convex. */
  public static SmoothFunction studentT(LinearOperator a, double[] b, double nu) {
    return new LinearModel(a, new StudentLoss(perRow(a, "the response", b), nu), 0);
  }

  /** The mean of log(1 + exp(-y_i (Ax)_i)), for labels y_i that are -1 or 1. */
  public static SmoothFunction logistic(LinearOperator a, double[] labels) {
    return new LinearModel(a, new LogisticLoss(perRow(a, "the labels", labels)), 0);
  }

  /**
   * The Moreau envelope of max(x_1, ..., x_n), plus ridge * |x|^2. Its gradient is Lipschitz but
   * has kinks.
   */
  public static SmoothFunction maxEnvelope(int dimension, double ridge) {
    return new MaxEnvelope(dimension, ridge);
  }

  static double[] perRow(LinearOperator matrix, String name, double[] values) {
    return Require.finite(name, Require.length(matrix.rows(), name, values)).clone();
  }
}
