package org.acutance.optim;

/**
 * PNOPT of Lee, Sun and Saunders, "Proximal Newton-Type Methods for Minimizing Composite
 * Functions". The better the last model foretold the residual, the better the next is solved.
 */
final class Pnopt extends ProximalNewtonMethod {
  private double eta = 0.5;

  Pnopt(Problem problem, double[] x, Budget budget) {
    super(problem, x, budget);
  }

  @Override
  public void step() {
    double before = residual();
    startModel(0);
    model.refine(eta * before);
    Armijo.search(this::moveTo, merit(), -1e-4 * model.linearChange(), 0.5);
    eta = Math.min(0.1, Math.abs(residual() - model.residual()) / before);
  }
}
