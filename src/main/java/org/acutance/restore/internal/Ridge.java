package org.acutance.restore.internal;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;

/** The penalty weight * |x|^2 / 2. */
record Ridge(double weight, int frequencies) implements Prior {
  @Override
  public void addProduct(double[] x, double[] out) {
    Vectors.addScaled(out, weight, x, out);
  }

  @Override
  public double norm() {
    return weight;
  }

  @Override
  public double[] spectrum() {
    double[] gains = new double[frequencies];
    Arrays.fill(gains, weight);
    return gains;
  }
}
