package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.NewtonDirection;

/**
 * Algorithm 2 of Khanh, Mordukhovich and Phat, "Coderivative-Based Newton Methods in Structured
 * Nonconvex and Nonsmooth Optimization": x becomes T(x) + d, with d the Newton direction at T(x).
 */
public final class PureNewton extends ForwardBackwardMethod {
  private final NewtonDirection newton;
  private final Point anchor;
  private final double[] subgradient;
  private final double[] direction;

  public PureNewton(Problem problem, double[] x, Budget budget) {
    super(problem, x);
    newton = new NewtonDirection(problem, current.step, budget);
    anchor = new Point(new double[x.length]);
    subgradient = new double[x.length];
    direction = new double[x.length];
  }

  @Override
  public void step() {
    anchor.moveTo(current.image, smooth);
    current.subgradient(anchor, subgradient);
    newton.propose(anchor.x, subgradient, direction);
    Vectors.addScaled(anchor.x, 1, direction, current.point.x);
    current.evaluate();
  }
}
