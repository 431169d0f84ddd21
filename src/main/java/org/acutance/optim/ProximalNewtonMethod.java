package org.acutance.optim;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;

/**
 * A method that minimizes a quadratic model of f, plus g, by coordinate descent, and searches along
 * the line to that point. Its residual is |x - prox of g at x - grad f(x)|.
 */
abstract class ProximalNewtonMethod implements Method {
  final CoordinateDescent model;
  private final Problem problem;
  private final Point point;
  private final double[] origin;
  private double objective;
  private double residual;

  /** The share of the way to the model's minimizer that the iterate has been moved. */
  private double share;

  ProximalNewtonMethod(Problem problem, double[] x, Budget budget) {
    this.problem = problem;
    Regularizer regularizer = problem.regularizer();
    Arrays.setAll(
        x, i -> Double.isFinite(regularizer.value(i, x[i])) ? x[i] : regularizer.prox(i, x[i], 1));
    model = new CoordinateDescent(regularizer, x.length, budget);
    point = new Point(x);
    origin = new double[x.length];
    evaluate();
  }

  /** The matrix of the model at x. */
  Hessian hessian(double[] x) {
    return problem.smooth().hessian(x);
  }

  /** Sets up the model at the iterate, with {@code shift} added to its diagonal. */
  void startModel(double shift) {
    Hessian hessian = hessian(point.x);
    Vectors.copy(point.x, origin);
    share = 0;
    model.start(
        origin,
        point.gradient,
        hessian instanceof StoredHessian stored
            ? stored.coordinates()
            : Coordinates.probing(hessian, origin.length),
        shift);
  }

  /** Moves the iterate a share t of the way from the model's centre to its minimizer. */
  double moveTo(double t) {
    if (t != share) {
      share = t;
      double[] target = model.minimizer();
      // At t = 1 the sum could round off a bound.
      Arrays.setAll(point.x, i -> t == 1 ? target[i] : origin[i] + t * (target[i] - origin[i]));
      evaluate();
    }
    return objective;
  }

  private void evaluate() {
    point.evaluate(problem.smooth());
    objective = point.value + problem.penalty(point.x);
    residual = problem.unitResidual(point.x, point.gradient);
  }

  @Override
  public double residual() {
    return residual;
  }

  @Override
  public double merit() {
    return objective;
  }

  @Override
  public double[] solution() {
    return point.x;
  }

  @Override
  public double objective() {
    return objective;
  }
}
