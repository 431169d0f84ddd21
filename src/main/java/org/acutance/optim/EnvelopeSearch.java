package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;

/**
 * Moves the iterate to the first of anchor + t * d, t = 1, 1/2, ..., that lowers the envelope by
 * enough. The anchor is the iterate's T(x), which always does, so the last resort is t = 0.
 */
final class EnvelopeSearch {
  private static final int TRIES = 20;

  /** Near a solution the required decrease is below the envelope's own rounding error. */
  private static final double ROUNDING = 16 * Math.ulp(1.0);

  private final ForwardBackward iterate;
  private final SmoothFunction smooth;
  private double[] ownGradientChange = new double[0];

  EnvelopeSearch(ForwardBackward iterate) {
    this.iterate = iterate;
    this.smooth = iterate.problem.smooth();
  }

  void advance(Point anchor, double[] direction, double decrease) {
    if (smooth.isQuadratic()) {
      if (ownGradientChange.length == 0) {
        ownGradientChange = new double[direction.length];
      }
      smooth.hessian(anchor.x).multiply(direction, ownGradientChange);
    }
    advance(anchor, direction, ownGradientChange, decrease);
  }

  /** The same for a caller who has Hd already. It is read only if f is quadratic. */
  void advance(Point anchor, double[] direction, double[] gradientChange, double decrease) {
    double target = iterate.envelope() - decrease + ROUNDING * Math.abs(iterate.envelope());
    Point trial = iterate.point;
    boolean quadratic = smooth.isQuadratic();
    double slope = quadratic ? Vectors.dot(anchor.gradient, direction) : 0;
    double curvature = quadratic ? Vectors.dot(gradientChange, direction) : 0;
    double t = 1;
    for (int tries = 0; tries < TRIES; tries++, t /= 2) {
      Vectors.addScaled(anchor.x, t, direction, trial.x);
      if (quadratic) {
        Vectors.addScaled(anchor.gradient, t, gradientChange, trial.gradient);
        trial.value = anchor.value + t * (slope + t * curvature / 2);
      } else {
        trial.evaluate(smooth);
      }
      iterate.update();
      if (iterate.envelope() <= target) {
        return;
      }
    }
    trial.moveTo(anchor.x, smooth);
    iterate.update();
  }
}
