package org.acutance.optim;

import java.util.Arrays;
import org.acutance.linalg.internal.Cholesky;

/**
 * The semismooth Newton method of Qi and Sun on grad f = 0, with the damped method's line search:
 * it writes out a generalized Jacobian of the gradient, and factors it.
 */
final class SemismoothNewton extends DampedNewton {
  SemismoothNewton(Problem problem, double[] x, Budget budget) {
    super(problem, x, budget, 0);
  }

  @Override
  void solve(Hessian hessian, double[] gradient, double[] out) {
    double[][] jacobian = new double[out.length][];
    Arrays.setAll(jacobian, j -> Subspace.column(hessian, j, out.length));
    Cholesky.of(jacobian)
        .orElseThrow(() -> Need.singular("semismooth-newton", "regularized-newton"))
        .solve(gradient, out);
  }
}
