package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.Regularizer;

/** g_i(x) = weight_i * base_i(x). A weight of zero lifts the constraints too. */
public final class Weighted implements Regularizer {
  public final double[] weights;
  private final Regularizer base;

  public Weighted(Regularizer base, double[] weights) {
    this.base = base;
    this.weights = weights.clone();
    for (double weight : weights) {
      Require.nonnegative("a weight", weight);
    }
  }

  @Override
  public double value(int i, double x) {
    return weights[i] == 0 ? 0 : weights[i] * base.value(i, x);
  }

  @Override
  public double prox(int i, double u, double step) {
    return weights[i] == 0 ? u : base.prox(i, u, weights[i] * step);
  }

  @Override
  public double curvature(int i, double x) {
    return weights[i] == 0 ? 0 : weights[i] * base.curvature(i, x);
  }

  @Override
  public boolean isConvex() {
    return base.isConvex();
  }
}
