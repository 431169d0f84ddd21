package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.hessian.StoredHessian;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.NewtonSystem;

/**
 * Algorithms 1 and 2 of Khanh, Mordukhovich, Phat and Tran, "Globally Convergent Coderivative-Based
 * Generalized Newton Methods in Nonsmooth Optimization", for f with a Lipschitz gradient and no g:
 * solve (H + c |grad f| I) d = -grad f with a generalized Hessian H, and backtrack.
 */
public class DampedNewton implements Method {
  static final double SIGMA = 0.1;
  static final double BETA = 0.5;

  /** The regularized methods' c, which the paper leaves open. */
  static final double REGULARIZATION = 1e-2;

  private final SmoothFunction smooth;
  private final NewtonSystem system;
  private final double c;
  private final Point point;
  private final double[] origin;
  private final double[] direction;

  DampedNewton(Problem problem, double[] x, Budget budget, double c) {
    this.c = c;
    smooth = problem.smooth();
    system = new NewtonSystem(x.length, budget);
    origin = new double[x.length];
    direction = new double[x.length];
    point = new Point(x);
    point.evaluate(smooth);
  }

  public static Method damped(Problem problem, double[] x, Budget budget) {
    return new DampedNewton(problem, x, budget, 0);
  }

  public static Method regularized(Problem problem, double[] x, Budget budget) {
    return new DampedNewton(problem, x, budget, REGULARIZATION);
  }

  @Override
  public void step() {
    solve(StoredHessian.convexified(smooth.hessian(point.x)), point.gradient, direction);
    if (!(Vectors.dot(point.gradient, direction) > 0)) {
      Vectors.scale(1 / smooth.lipschitz(), point.gradient, direction);
    }
    Vectors.copy(point.x, origin);
    double slope = Vectors.dot(point.gradient, direction);
    Armijo.search(this::moveBack, point.value, SIGMA * slope, BETA);
  }

  /** Overwrites {@code out} with minus the Newton direction. */
  void solve(Hessian hessian, double[] gradient, double[] out) {
    double norm = residual();
    system.prepare(hessian, i -> c * norm);
    if (c == 0 && system.isSingular()) {
      throw Need.singular("damped-newton", "regularized-newton");
    }
    system.solve(gradient, out, system.accuracy(norm));
  }

  private double moveBack(double t) {
    Vectors.addScaled(origin, -t, direction, point.x);
    point.evaluate(smooth);
    return point.value;
  }

  @Override
  public double residual() {
    return Vectors.safeNorm(point.gradient);
  }

  @Override
  public double merit() {
    return point.value;
  }

  @Override
  public double smoothValue() {
    return point.value;
  }

  @Override
  public double[] solution() {
    return point.x;
  }
}
