package org.acutance.optim.internal.function;

import java.util.Arrays;
import java.util.Optional;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;

/** What the solvers ask of a {@link Problem}, beyond its supported methods. */
public final class Problems {
  private Problems() {}

  public static boolean isConvex(Problem problem) {
    return problem.regularizer().isConvex() && problem.smooth().isConvex();
  }

  /** Whether g is known to be zero. */
  public static boolean isSmooth(Problem problem) {
    Regularizer g = problem.regularizer();
    return g.equals(new L1Norm(0, false))
        || g.equals(new L0Norm(0, false))
        || (g instanceof ElasticPenalty penalty && penalty.isZero());
  }

  /** The stored matrix that f is made from, if there is one. */
  public static Optional<ColumnMatrix> matrix(Problem problem) {
    LinearOperator operator = null;
    if (problem.smooth() instanceof LinearModel model) {
      operator = model.matrix;
    } else if (problem.smooth() instanceof Quadratic quadratic) {
      operator = quadratic.matrix;
    }
    return operator instanceof ColumnMatrix stored ? Optional.of(stored) : Optional.empty();
  }

  /** The gradient of f at x. */
  public static double[] gradient(Problem problem, double[] x) {
    double[] gradient = new double[x.length];
    problem.smooth().evaluate(x, gradient);
    return gradient;
  }

  /** {@link Problem#residual}, for a caller who has the gradient at x. */
  public static double residual(Problem problem, double[] x, double[] gradient) {
    double[] move = new double[x.length];
    Arrays.setAll(move, i -> x[i] - problem.regularizer().prox(i, x[i] - gradient[i], 1));
    return Vectors.safeNorm(move);
  }

  /** g(x). */
  public static double penalty(Problem problem, double[] x) {
    Regularizer g = problem.regularizer();
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += g.value(i, x[i]);
          }
          return sum;
        });
  }
}
