package org.acutance.optim.internal.function;

import java.util.Arrays;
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

  /** The number of coordinates that are not free. */
  public int features() {
    return weights.length;
  }

  public boolean isNonnegative() {
    return nonnegative;
  }

  public double ridge(int j) {
    return j < ridges.length ? ridges[j] : 0;
  }

  /**
   * At most how hard a slope of f, known to within a doubt, pulls at zero, as a share of the
   * weight.
   */
  public double strain(int j, double slope, double doubt) {
    return (pull(-slope) + doubt) / weights[j];
  }

  /** Whether g grows with x, and so keeps it finite. */
  public boolean shrinks() {
    return Vectors.maxAbs(ridges) > 0 || (isConvex() && Vectors.maxAbs(weights) > 0);
  }

  /** The penalty on these coordinates, which are in ascending order. */
  public ElasticPenalty select(int[] chosen) {
    int[] penalized = Arrays.stream(chosen).filter(j -> j < weights.length).toArray();
    return new ElasticPenalty(
        !isConvex(),
        nonnegative,
        Vectors.gather(weights, penalized),
        Vectors.gather(ridges, penalized));
  }

  boolean isZero() {
    return !nonnegative && Vectors.maxAbs(weights) == 0 && Vectors.maxAbs(ridges) == 0;
  }

  /**
   * The conjugate of a convex g at {@code scale * v}, where v is zero on the free coordinates. An
   * entry that exceeds its weight by no more than the slack costs at most its product with x.
   */
  public double conjugate(double scale, double[] v, double slack, double[] x) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      double excess = scale * pull(v[j]) - weights[j];
      if (excess > 0) {
        double exact = ridges[j] > 0 ? excess * excess / (4 * ridges[j]) : Double.POSITIVE_INFINITY;
        // The factor allows for the rounding of a scale that just meets the slack.
        sum +=
            excess <= 2 * slack + 4 * Math.ulp(weights[j])
                ? Math.min(exact, excess * Math.abs(x[j]))
                : exact;
      }
    }
    return sum;
  }

  /** The greatest scale up to 1 at which the conjugate is zero, if each weight had some slack. */
  public double safeScale(double[] v, double slack) {
    double scale = 1;
    for (int j = 0; j < weights.length; j++) {
      if (pull(v[j]) > weights[j] + slack) {
        scale = Math.min(scale, (weights[j] + slack) / pull(v[j]));
      }
    }
    return scale;
  }

  private double pull(double v) {
    return nonnegative ? Math.max(0, v) : Math.abs(v);
  }
}
