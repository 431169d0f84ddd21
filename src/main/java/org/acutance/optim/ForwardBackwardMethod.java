package org.acutance.optim;

/**
 * A method that is judged by the proximal gradient step from its iterate, and returns that step.
 */
abstract class ForwardBackwardMethod implements Method {
  final SmoothFunction smooth;
  final ForwardBackward current;

  ForwardBackwardMethod(Problem problem, double[] x) {
    smooth = problem.smooth();
    current = new ForwardBackward(problem, x);
    current.evaluate();
  }

  @Override
  public double residual() {
    return current.residual();
  }

  @Override
  public double merit() {
    return current.envelope();
  }

  @Override
  public double[] solution() {
    return current.image;
  }

  @Override
  public double objective() {
    return smooth.evaluate(current.image, current.point.gradient)
        + current.problem.penalty(current.image);
  }
}
