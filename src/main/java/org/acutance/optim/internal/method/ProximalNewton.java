package org.acutance.optim.internal.method;

import java.util.function.Function;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.CoordinateDescent;
import org.acutance.optim.internal.newton.QuadraticModel;

/**
 * Algorithm 1 of Mordukhovich, Yuan, Zeng and Zhang, "A Globally Convergent Proximal Newton-Type
 * Method in Nonsmooth Convex Optimization", with the constants of its experiments.
 */
public final class ProximalNewton extends ProximalNewtonMethod {
  private static final double NU = 0.9;
  private static final double THETA = 0.1;
  private static final double SIGMA = 0.5;
  private static final double GAMMA = 0.5;
  private static final double MAX_SHIFT = 1e-4;
  private static final double C = 1e-8;

  private final double rho;
  private final Function<double[], Hessian> hessians;
  private final double ceiling;

  /** The residual that a full step must beat to be taken without a line search. */
  private double reference = Double.NaN;

  public ProximalNewton(
      Problem problem,
      double[] x,
      Budget budget,
      double rho,
      Function<double[], Hessian> hessians) {
    super(problem, x, budget);
    this.rho = rho;
    this.hessians = hessians;
    ceiling = merit() + Math.abs(merit());
  }

  @Override
  Hessian hessian(double[] x) {
    return hessians.apply(x);
  }

  @Override
  public void step() {
    double residual = residual();
    double objective = merit();
    double shift = Math.min(MAX_SHIFT, C * Math.pow(residual, rho));
    CoordinateDescent descent = startModel(shift);
    QuadraticModel model = descent.model;
    descent.refine(NU * Math.min(1, Math.pow(residual, rho)) * residual);
    if (Double.isNaN(reference)) {
      reference = residual;
    } else if (moveTo(model, 1) <= ceiling && residual() <= SIGMA * reference) {
      reference = residual();
      return;
    }
    Armijo.search(t -> moveTo(model, t), objective, THETA * shift * model.squaredDistance(), GAMMA);
  }
}
