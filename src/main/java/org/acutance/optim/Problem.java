package org.acutance.optim;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.internal.function.Box;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.function.Weighted;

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
    return smooth.evaluate(x, new double[x.length]) + Problems.penalty(this, x);
  }

  /** |x - prox of g at x - grad f(x)|. For a convex problem it is zero just at the solutions. */
  public double residual(double[] x) {
    return Problems.residual(this, x, Problems.gradient(this, x));
  }
}
