package org.acutance.optim.internal.function;

/** (z - b_i)^2 / 2. */
public final class SquaredLoss implements Loss {
  public final double[] response;

  public SquaredLoss(double[] response) {
    this.response = response;
  }

  @Override
  public double evaluate(double[] predictions, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      predictions[i] -= response[i];
      sum += predictions[i] * predictions[i];
    }
    return sum / 2;
  }

  @Override
  public double curvature(int i, double z) {
    return 1;
  }

  @Override
  public double conjugate(int i, double slope) {
    return slope * (slope / 2 + response[i]);
  }

  @Override
  public double maxCurvature() {
    return 1;
  }
}
