package org.acutance.optim;

import java.util.Arrays;
import java.util.Optional;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;

/** Minimize f(x) + g(x). */
public record Problem(SmoothFunction smooth, Regularizer regularizer) {
  /** Checks that a built-in regularizer with a value per coordinate has one for each. */
  public Problem {
    if (regularizer instanceof Box box) {
      Require.length(smooth.dimension(), "the bounds", box.lower);
    } else if (regularizer instanceof Weighted weighted) {
      Require.length(smooth.dimension(), "the weights", weighted.weights);
    }
  }

  /** The length of x. */
  public int dimension() {
    return smooth.dimension();
  }

  /** f(x) + g(x). */
  public double objective(double[] x) {
    return smooth.evaluate(x, new double[x.length]) + penalty(x);
  }

  /** |x - prox of g at x - grad f(x)|. For a convex problem it is zero just at the solutions. */
  public double residual(double[] x) {
    double[] gradient = new double[x.length];
    smooth.evaluate(x, gradient);
    return unitResidual(x, gradient);
  }

  boolean isConvex() {
    return regularizer.isConvex() && smooth.isConvex();
  }

  double unitResidual(double[] x, double[] gradient) {
    double[] move = new double[x.length];
    Arrays.setAll(move, i -> x[i] - regularizer.prox(i, x[i] - gradient[i], 1));
    return Vectors.safeNorm(move);
  }

  /** The stored matrix that f is made from, if there is one. */
  Optional<ColumnMatrix> matrix() {
    LinearOperator operator = null;
    if (smooth instanceof LinearModel model) {
      operator = model.matrix;
    } else if (smooth instanceof Quadratic quadratic) {
      operator = quadratic.matrix;
    }
    return operator instanceof ColumnMatrix stored ? Optional.of(stored) : Optional.empty();
  }

  double penalty(double[] x) {
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += regularizer.value(i, x[i]);
          }
          return sum;
        });
  }
}
