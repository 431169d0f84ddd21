package org.acutance.optim.internal.method;

import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.CoordinateDescent;
import org.acutance.optim.internal.newton.QuadraticModel;

/**
 * IRPN of Yue, Zhou and So, "A Family of Inexact SQA Methods for Non-Smooth Convex Minimization
 * with Provable Convergence Guarantees Based on the Luo-Tseng Error Bound Property".
 */
public final class Irpn extends ProximalNewtonMethod {
  private static final double THETA = 0.25;
  private static final double BETA = 0.25;
  private static final double ZETA = 0.4;
  private static final double ETA = 0.5;
  private static final double C = 1e-6;

  private final double rho;

  public Irpn(Problem problem, double[] x, Budget budget, double rho) {
    super(problem, x, budget);
    this.rho = rho;
  }

  @Override
  public void step() {
    double power = Math.pow(residual(), rho);
    CoordinateDescent descent = startModel(C * power);
    QuadraticModel model = descent.model;
    boolean reached = descent.refine(ETA * Math.min(1, power) * residual());
    while (reached && descent.residual() > 0 && model.change() > ZETA * model.linearChange()) {
      reached = descent.refine(descent.residual() / 2);
    }
    Armijo.search(t -> moveTo(model, t), merit(), THETA * Math.abs(model.linearChange()), BETA);
  }
}
