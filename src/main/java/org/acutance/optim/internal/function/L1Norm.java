package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.Regularizer;

/** g(x) = mu * |x|_1, optionally with x &gt;= 0. */
public record L1Norm(double mu, boolean nonnegative) implements Regularizer {
  public L1Norm {
    Require.nonnegative("the l1 weight", mu);
  }

  @Override
  public double value(int i, double x) {
    return nonnegative && x < 0 ? Double.POSITIVE_INFINITY : mu * Math.abs(x);
  }

  @Override
  public double prox(int i, double u, double step) {
    double threshold = step * mu;
    return u <= threshold && (nonnegative || u >= -threshold) ? 0 : u - Math.copySign(threshold, u);
  }

  @Override
  public double curvature(int i, double x) {
    return x == 0 && (nonnegative || mu > 0) ? PINNED : 0;
  }

  @Override
  public boolean isConvex() {
    return true;
  }
}
