package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Regularizer;

/**
 * g_j(x) = base_j(x) + ridge_j x^2, where base_j is a multiple of |x| or of the count of nonzeros.
 * Coordinates past the weights, such as an intercept, are free.
 */
public final class ElasticPenalty implements Regularizer {
  private final Regularizer base;
  private final double[] weights;
  private final double[] ridges;
  private final boolean nonnegative;

  public ElasticPenalty(boolean counts, boolean nonnegative, double[] weights, double[] ridges) {
    this.weights = weights;
    this.ridges = ridges;
    this.nonnegative = nonnegative;
    base = counts ? new L0Norm(1, nonnegative) : new L1Norm(1, nonnegative);
  }

  @Override
  public double value(int j, double x) {
    if (j >= weights.length) {
      return 0;
    }
    return nonnegative && x < 0
        ? Double.POSITIVE_INFINITY
        : weights[j] * base.value(j, x) + ridges[j] * x * x;
  }

  @Override
  public double prox(int j, double u, double step) {
    if (j >= weights.length) {
      return u;
    }
    double shrink = 1 / (1 + 2 * step * ridges[j]);
    return base.prox(j, shrink * u, shrink * step * weights[j]);
  }

  @Override
  public double curvature(int j, double x) {
    if (j >= weights.length) {
      return 0;
    }
    return x == 0 && (nonnegative || weights[j] > 0) ? PINNED : 2 * ridges[j];
  }

  @Override
  public boolean isConvex() {
    return base.isConvex();
  }

  boolean isZero() {
    return !nonnegative && Vectors.maxAbs(weights) == 0 && Vectors.maxAbs(ridges) == 0;
  }

  /** The conjugate of a convex g at {@code scale * v}, where v is zero on the free coordinates. */
  public double conjugate(double scale, double[] v) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double excess = scale * pull(v[j]) - weights[j];
      sum += excess > 0 ? excess * excess / (4 * ridges[j]) : 0;
    }
    return sum;
  }

  /** The greatest scale up to 1 at which the {@link #conjugate} is zero. */
  public double safeScale(double[] v) {
    double scale = 1;
    for (int j = 0; j < weights.length; j++) {
      if (pull(v[j]) > weights[j]) {
        scale = Math.min(scale, weights[j] / pull(v[j]));
      }
    }
    return scale;
  }

  private double pull(double v) {
    return nonnegative ? Math.max(0, v) : Math.abs(v);
  }
}
