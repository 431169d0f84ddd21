package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;

/** log(1 + r^2 / nu), with r = z - b_i. */
public final class StudentLoss implements Loss {
  private final double[] response;
  private final double nu;

  public StudentLoss(double[] response, double nu) {
    this.response = response;
    this.nu = Require.positive("nu", nu);
  }

  @Override
  public double evaluate(double[] predictions, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double r = predictions[i] - response[i];
      double ratio = r * r / nu;
      sum += Double.isFinite(ratio) ? Math.log1p(ratio) : 2 * Math.log(Math.abs(r)) - Math.log(nu);
      predictions[i] = 2 * r / (nu + r * r);
    }
    return sum;
  }

  @Override
  public double curvature(int i, double z) {
    double square = (z - response[i]) * (z - response[i]);
    return 2 * (2 * nu / (nu + square) - 1) / (nu + square);
  }

  /** The stand-in is the curvature of the parabola about r = 0 that touches the loss from above. */
  @Override
  public double positiveCurvature(int i, double z) {
    double exact = curvature(i, z);
    return exact > 0 ? exact : 2 / (nu + (z - response[i]) * (z - response[i]));
  }

  @Override
  public double maxCurvature() {
    return 2 / nu;
  }

  @Override
  public boolean isConvex() {
    return false;
  }
}
