package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;

/**
 * GDNM, Algorithm 3 of Khanh, Mordukhovich, Phat and Tran, "Globally Convergent Coderivative-Based
 * Generalized Newton Methods in Nonsmooth Optimization". Its Newton system says that x + d agrees
 * with T(x) where g pins T(x), and is stationary on the other coordinates.
 */
final class Gdnm extends EnvelopeNewton {
  Gdnm(Problem problem, double[] x, Budget budget) {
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
