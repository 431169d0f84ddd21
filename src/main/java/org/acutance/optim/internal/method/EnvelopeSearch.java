package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.SmoothFunction;
import org.jspecify.annotations.Nullable;

/**
 * Moves the iterate to the first of anchor + t * d, t = 1, 1/2, ..., that lowers the envelope by
 * enough. The anchor is the iterate's T(x), which always does, so the last resort is t = 0.
 */
final class EnvelopeSearch {
  private static final int TRIES = 20;

  private final ForwardBackward iterate;
  private final SmoothFunction smooth;
  private double[] ownGradientChange = new double[0];

  EnvelopeSearch(ForwardBackward iterate) {
    this.iterate = iterate;
    this.smooth = iterate.problem.smooth();
  }

  /** Searches along d. A quadratic f needs Hd, which the caller may have as {@code known}. */
  void advance(Point anchor, double[] direction, double @Nullable [] known, double decrease) {
    boolean quadratic = smooth.isQuadratic();
    if (quadratic && known == null) {
      if (ownGradientChange.length == 0) {
        ownGradientChange = new double[direction.length];
      }
      smooth.hessian(anchor.x).multiply(direction, ownGradientChange);
    }
    double[] gradientChange = known == null ? ownGradientChange : known;
    double target = iterate.envelope() - decrease + Armijo.ROUNDING * Math.abs(iterate.envelope());
    Point trial = iterate.point;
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
