package org.acutance.optim.internal.method;

import java.util.Arrays;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.CoordinateDescent;
import org.acutance.optim.internal.newton.QuadraticModel;

/**
 * A method that minimizes a quadratic model of f, plus g, by coordinate descent, and searches along
 * the line to that point. Its residual is |x - prox of g at x - grad f(x)|.
 */
abstract class ProximalNewtonMethod implements Method {
  private final Problem problem;
  private final Point point;
  private final Budget budget;
  private double objective;
  private double residual;

  /** The share of the way to the model's minimizer that the iterate has been moved. */
  private double share;

  ProximalNewtonMethod(Problem problem, double[] x, Budget budget) {
    this.problem = problem;
    Regularizer regularizer = problem.regularizer();
    Arrays.setAll(
        x, i -> Double.isFinite(regularizer.value(i, x[i])) ? x[i] : regularizer.prox(i, x[i], 1));
    this.budget = budget;
    point = new Point(x);
    evaluate();
  }

  /** The matrix of the model at x. */
  Hessian hessian(double[] x) {
    return problem.smooth().hessian(x);
  }

  /** Sets up the model at the iterate, with {@code shift} added to its diagonal. */
  CoordinateDescent startModel(double shift) {
    share = 0;
    return new CoordinateDescent(
        new QuadraticModel(problem, point.x, point.gradient, hessian(point.x), shift), budget);
  }

  /** Moves the iterate a share t of the way to the model's point, and returns the objective. */
  double moveTo(QuadraticModel model, double t) {
    if (t != share) {
      share = t;
      model.interpolate(t, point.x);
      evaluate();
    }
    return objective;
  }

  private void evaluate() {
    point.evaluate(problem.smooth());
    objective = point.value + Problems.penalty(problem, point.x);
    residual = Problems.residual(problem, point.x, point.gradient);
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
  public double smoothValue() {
    return point.value;
  }

  @Override
  public double[] solution() {
    return point.x;
  }
}
