package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.Guide;
import org.acutance.optim.internal.newton.NewtonDirection;

/**
 * Algorithm 3 of Khanh, Mordukhovich and Phat, "Coderivative-Based Newton Methods in Structured
 * Nonconvex and Nonsmooth Optimization". With a {@link NewtonDirection} it is their Algorithm 4,
 * GCNM.
 */
public final class LineSearchProximalGradient extends ForwardBackwardMethod {
  private final Guide directions;
  private final EnvelopeSearch search;
  private final Point anchor;
  private final double[] subgradient;
  private final double[] direction;
  private final double sigma;

  public LineSearchProximalGradient(Problem problem, double[] x, Guide directions) {
    super(problem, x);
    this.directions = directions;
    search = new EnvelopeSearch(current);
    anchor = new Point(new double[x.length]);
    subgradient = new double[x.length];
    direction = new double[x.length];
    double share = ForwardBackward.STEP_SHARE;
    double sigmaBound = current.step * (1 - share) / (2 * (1 + share) * (1 + share));
    sigma = sigmaBound / 2;
  }

  public static Method gcnm(Problem problem, double[] x, Budget budget) {
    Guide newton = new NewtonDirection(problem, ForwardBackward.stepFor(problem), budget);
    return new LineSearchProximalGradient(problem, x, newton);
  }

  @Override
  public void step() {
    anchor.moveTo(current.image, smooth);
    current.subgradient(anchor, subgradient);
    double decrease = sigma * Vectors.dot(subgradient, subgradient);
    directions.propose(anchor.x, subgradient, direction);
    search.advance(anchor, direction, directions.gradientChange(), decrease);
  }
}
