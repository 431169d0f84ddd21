package org.acutance.optim.internal.method;

import java.util.Arrays;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.hessian.Subspace;
import org.acutance.optim.internal.newton.Budget;

/**
 * The semismooth Newton method of Qi and Sun on grad f = 0, with the damped method's line search:
 * it writes out a generalized Jacobian of the gradient, and factors it.
 */
public final class SemismoothNewton extends DampedNewton {
  public SemismoothNewton(Problem problem, double[] x, Budget budget) {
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
