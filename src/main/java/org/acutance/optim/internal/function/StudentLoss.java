package org.acutance.optim.internal.function;

import java.util.Arrays;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;

/** w_i log(1 + r^2 / nu), with r = z - b_i. */
public final class StudentLoss implements Loss {
  private final double[] response;
  private final double[] weights;
  private final double nu;

  public StudentLoss(double[] response, double nu) {
    this(response, Vectors.filled(response.length, 1), nu);
  }

  public StudentLoss(double[] response, double[] weights, double nu) {
    this.response = response;
    this.weights = weights;
    this.nu = Require.positive("nu", nu);
  }

  @Override
  public double evaluate(double[] predictions, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double r = predictions[i] - response[i];
      double ratio = r * r / nu;
      sum +=
          weights[i]
              * (Double.isFinite(ratio)
                  ? Math.log1p(ratio)
                  : 2 * Math.log(Math.abs(r)) - Math.log(nu));
      predictions[i] = weights[i] * 2 * r / (nu + r * r);
    }
    return sum;
  }

  @Override
  public double curvature(int i, double z) {
    double square = (z - response[i]) * (z - response[i]);
    return weights[i] * 2 * (2 * nu / (nu + square) - 1) / (nu + square);
  }

  @Override
  public double positiveCurvature(int i, double z) {
    double exact = curvature(i, z);
    return exact > 0 ? exact : broadCurvature(i, z);
  }

  /** That of the parabola about r = 0 that touches the loss from above. */
  @Override
  public double broadCurvature(int i, double z) {
    return weights[i] * 2 / (nu + (z - response[i]) * (z - response[i]));
  }

  /** The same loss, with the median square of these predictions' errors as nu if that is wider. */
  public StudentLoss widenedFor(double[] predictions) {
    double[] squares = new double[response.length];
    Arrays.setAll(squares, i -> Math.pow(predictions[i] - response[i], 2));
    Arrays.sort(squares);
    double median = squares[squares.length / 2];
    return new StudentLoss(response, weights, Double.isFinite(median) ? Math.max(nu, median) : nu);
  }

  @Override
  public double maxCurvature() {
    return Vectors.maxAbs(weights) * 2 / nu;
  }

  @Override
  public boolean isConvex() {
    return false;
  }
}
