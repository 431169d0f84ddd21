package org.acutance.optim.internal.method;

import org.acutance.optim.Problem;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.function.Problems;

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
  public double smoothValue() {
    return current.point.value;
  }

  @Override
  public double[] solution() {
    return current.image;
  }

  @Override
  public double objective() {
    return smooth.evaluate(current.image, current.point.gradient)
        + Problems.penalty(current.problem, current.image);
  }
}
