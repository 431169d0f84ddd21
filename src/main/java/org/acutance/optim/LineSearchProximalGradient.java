package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;

/**
 * Algorithm 3 of Khanh, Mordukhovich and Phat, "Coderivative-Based Newton Methods in Structured
 * Nonconvex and Nonsmooth Optimization". With a {@link NewtonDirection} it is their Algorithm 4,
 * GCNM.
 */
final class LineSearchProximalGradient extends ForwardBackwardMethod {
  private final Direction directions;
  private final EnvelopeSearch search;
  private final Point anchor;
  private final double[] subgradient;
  private final double[] direction;
  private final double sigma;

  LineSearchProximalGradient(Problem problem, double[] x, Direction directions) {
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

  @Override
  public void step() {
    anchor.moveTo(current.image, smooth);
    current.subgradient(anchor, subgradient);
    double decrease = sigma * Vectors.dot(subgradient, subgradient);
    directions.propose(anchor.x, subgradient, direction);
    if (directions instanceof NewtonDirection newton) {
      search.advance(anchor, direction, newton.gradientChange(), decrease);
    } else {
      search.advance(anchor, direction, decrease);
    }
  }
}
