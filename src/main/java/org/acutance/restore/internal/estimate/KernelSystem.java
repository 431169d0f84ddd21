package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;

/** The problem min k'Ak/2 - b'k over square kernels k >= 0, where A is a convolution. */
final class KernelSystem {
  private final Plane plane;
  private final Grid square;
  private final Filter matrix;
  private final double norm;
  private final double diagonal;

  /** A has these gains at the frequencies of a picture's plane. */
  KernelSystem(Plane picture, double[] gains, int side) {
    Volume lags = picture.aroundReal(gains, 2 * side - 1);
    diagonal = lags.get(side - 1, side - 1, 0);
    square = new Grid(side, side, 1);
    plane = new Plane(lags.grid());
    double[] transfer = plane.transfer(lags);
    double[] real = new double[plane.frequencies];
    Arrays.setAll(real, k -> transfer[2 * k]);
    matrix = Filter.of(real);
    norm = Vectors.maxAbs(real);
  }

  double diagonal() {
    return diagonal;
  }

  double[] times(double[] kernel) {
    double[] product = new double[kernel.length];
    plane.fft.convolve(kernel, square, matrix, product, square);
    return product;
  }

  /** Takes accelerated projected gradient steps from a start. */
  Volume solve(double[] b, Volume start, int steps) {
    double[] kernel = start.values().clone();
    double[] ahead = kernel.clone();
    for (int step = 0; step < steps && norm > 0; step++) {
      double[] product = times(ahead);
      for (int i = 0; i < kernel.length; i++) {
        double next = Math.max(0, ahead[i] - (product[i] - b[i]) / norm);
        ahead[i] = next + step / (step + 3.0) * (next - kernel[i]);
        kernel[i] = next;
      }
    }
    return new Volume(square, kernel);
  }
}
