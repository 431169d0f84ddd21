package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.NewtonSystem;

/**
 * ADMM for convex quadratic f, as in Boyd, Parikh, Chu, Peleato and Eckstein, "Distributed
 * Optimization and Statistical Learning via the Alternating Direction Method of Multipliers", with
 * their penalty of 1 and one factorization. The iterate is z, the copy of x that g acts on.
 */
public final class Admm extends ForwardBackwardMethod {
  private static final double RHO = 1;

  /** The relative accuracy of an iterative x-update, which starts from the last x. */
  private static final double ACCURACY = 1e-3;

  private final NewtonSystem system;
  private final double[] x;
  private final double[] dual;

  /** The gradient of f at x. */
  private final double[] gradient;

  private final double[] rhs;
  private final double[] correction;

  public Admm(Problem problem, double[] start, Budget budget) {
    super(problem, start);
    x = start.clone();
    gradient = current.point.gradient.clone();
    dual = new double[x.length];
    rhs = new double[x.length];
    correction = new double[x.length];
    system = new NewtonSystem(x.length, budget);
    system.prepare(smooth.hessian(x), i -> RHO);
  }

  @Override
  public void step() {
    double[] z = current.point.x;
    for (int i = 0; i < x.length; i++) {
      rhs[i] = gradient[i] + RHO * (x[i] - z[i] + dual[i]);
    }
    system.solve(rhs, correction, ACCURACY * Vectors.norm(rhs));
    Vectors.addScaled(x, -1, correction, x);
    if (system.factorization() == null) {
      smooth.evaluate(x, gradient);
    } else {
      // An exact solve leaves x stationary, which gives the gradient without a product.
      for (int i = 0; i < x.length; i++) {
        gradient[i] = -RHO * (x[i] - z[i] + dual[i]);
      }
    }
    for (int i = 0; i < x.length; i++) {
      z[i] = current.problem.regularizer().prox(i, x[i] + dual[i], 1 / RHO);
      dual[i] += x[i] - z[i];
    }
    current.evaluate();
  }

  /** The multiplier may grow for long before z first moves. */
  @Override
  public boolean isBusy() {
    Vectors.addScaled(x, -1, current.point.x, correction);
    return Vectors.norm(correction) > 1e-10 * (Vectors.norm(x) + Vectors.norm(dual));
  }
}
