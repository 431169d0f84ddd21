package org.acutance.restore.internal.model;

import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** The weighted misfit (Ax - b)'W(Ax - b) / 2, written as x'(A'WA)x / 2 - x'(A'Wb) + b'Wb / 2. */
public final class DataFit {
  public final Blur blur;

  /** b. */
  public final double[] data;

  /** W on the frame, or null for all ones. */
  public final double @Nullable [] weights;

  /** A'Wb. */
  final double[] backProjection;

  /** b'Wb / 2. */
  final double constant;

  public final double meanWeight;
  public final double largestWeight;

  public DataFit(Blur blur, double[] data, double @Nullable [] weights) {
    this.blur = blur;
    this.data = data;
    this.weights = weights;
    double[] weighted = data;
    double largest = 1;
    if (weights != null) {
      weighted = new double[data.length];
      Vectors.multiply(weights, data, weighted);
      largest = 0;
      for (double weight : weights) {
        largest = Math.max(largest, weight);
      }
    }
    largestWeight = largest;
    meanWeight = weights == null ? 1 : Vectors.sum(weights) / weights.length;
    constant = Vectors.dot(weighted, data) / 2;
    backProjection = new double[blur.columns()];
    blur.applyAdjoint(weighted, backProjection);
  }

  /** Multiplies values on the frame by W. */
  public void weigh(double[] values) {
    if (weights != null) {
      Vectors.multiply(weights, values, values);
    }
  }

  /** v'Wv, for values on the frame. */
  public double weighedSquare(double[] v) {
    double[] w = weights;
    if (w == null) {
      return Vectors.dot(v, v);
    }
    return Parallel.sum(
        v.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += w[i] * v[i] * v[i];
          }
          return sum;
        });
  }
}
