package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;

/**
 * GDNM, Algorithm 3 of Khanh, Mordukhovich, Phat and Tran, "Globally Convergent Coderivative-Based
 * Generalized Newton Methods in Nonsmooth Optimization". Its Newton system says that x + d agrees
 * with T(x) where g pins T(x), and is stationary on the other coordinates.
 */
public final class Gdnm extends EnvelopeNewton {
  public Gdnm(Problem problem, double[] x, Budget budget) {
    super(problem, x, budget);
  }

  @Override
  void findDirection(double[] out) {
    system.prepare(hessian, this::curvature);
    if (system.isSingular()) {
      throw Need.singular("gdnm", "grnm");
    }
    system.solve(gradient, out, system.accuracy(Vectors.norm(gradient)));
    Vectors.addScaled(move, -1, out, out);
  }
}
