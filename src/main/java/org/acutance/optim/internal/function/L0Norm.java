package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.Regularizer;

/** g(x) = mu * (the number of nonzero x_i), optionally with x &gt;= 0. */
public record L0Norm(double mu, boolean nonnegative) implements Regularizer {
  public L0Norm {
    Require.nonnegative("the l0 weight", mu);
  }

  @Override
  public double value(int i, double x) {
    if (nonnegative && x < 0) {
      return Double.POSITIVE_INFINITY;
    }
    return x == 0 ? 0 : mu;
  }

  @Override
  public double prox(int i, double u, double step) {
    return (nonnegative && u < 0) || u * u < 2 * step * mu ? 0 : u;
  }

  @Override
  public double curvature(int i, double x) {
    return x == 0 && (nonnegative || mu > 0) ? PINNED : 0;
  }

  @Override
  public boolean isConvex() {
    return mu == 0;
  }
}
