package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.Regularizer;

/** g(x) = 0 where lower &lt;= x &lt;= upper, and infinity elsewhere. */
public final class Box implements Regularizer {
  public final double[] lower;
  public final double[] upper;

  public Box(double[] lower, double[] upper) {
    this.lower = lower.clone();
    this.upper = Require.length(lower.length, "the upper bounds", upper).clone();
    for (int i = 0; i < lower.length; i++) {
      if (!(lower[i] <= upper[i] && Double.isFinite(prox(i, 0, 1)))) {
        throw new IllegalArgumentException(
            "no number lies between the bounds " + lower[i] + " and " + upper[i]);
      }
    }
  }

  @Override
  public double value(int i, double x) {
    return x < lower[i] || x > upper[i] ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public double prox(int i, double u, double step) {
    return Math.min(upper[i], Math.max(lower[i], u));
  }

  @Override
  public double curvature(int i, double x) {
    return x <= lower[i] || x >= upper[i] ? PINNED : 0;
  }

  @Override
  public boolean isConvex() {
    return true;
  }
}
