package org.acutance.optim.internal.method;

import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.CoordinateDescent;
import org.acutance.optim.internal.newton.QuadraticModel;

/**
 * PNOPT of Lee, Sun and Saunders, "Proximal Newton-Type Methods for Minimizing Composite
 * Functions". The better the last model foretold the residual, the better the next is solved.
 */
public final class Pnopt extends ProximalNewtonMethod {
  private double eta = 0.5;

  public Pnopt(Problem problem, double[] x, Budget budget) {
    super(problem, x, budget);
  }

  @Override
  public void step() {
    double before = residual();
    CoordinateDescent descent = startModel(0);
    descent.refine(eta * before);
    QuadraticModel model = descent.model;
    Armijo.search(t -> moveTo(model, t), merit(), -1e-4 * model.linearChange(), 0.5);
    eta = Math.max(1e-8, Math.min(0.1, Math.abs(residual() - descent.residual()) / before));
  }
}
