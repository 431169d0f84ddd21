package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Vectors;

/**
 * A regression's matrix as the solver sees it: columns of one length, and last a constant one if
 * there is an intercept. Dense columns are then centred; sparse ones would fill up.
 */
public final class Design {
  /** What is left of a constant column after centring, as a share of the constant. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  public final ColumnMatrix matrix;

  /** What each feature's column was divided by. */
  public final double[] scales;

  private final double[] centres;
  private final double constant;

  /** Scales the columns to this length, counting {@code padding} as one more entry of each. */
  public Design(ColumnMatrix features, boolean intercept, double length, double padding) {
    centres = new double[features.columns()];
    scales = new double[features.columns()];
    constant = intercept ? length / Math.sqrt(features.rows()) : 0;
    if (intercept && features instanceof DenseMatrix) {
      Arrays.setAll(centres, j -> mean(features.column(j)));
    }
    double[] largest = new double[scales.length];
    double[] squares = new double[scales.length];
    features.forEach(
        (i, j, value) -> largest[j] = Math.max(largest[j], Math.abs(value - centres[j])));
    Arrays.setAll(largest, j -> largest[j] > ROUNDING * Math.abs(centres[j]) ? largest[j] : 0);
    features.forEach(
        (i, j, value) ->
            squares[j] += largest[j] == 0 ? 0 : Math.pow((value - centres[j]) / largest[j], 2));
    Arrays.setAll(
        scales,
        j ->
            largest[j] == 0
                ? 1
                : Math.hypot(largest[j] * (Math.sqrt(squares[j]) / length), padding));
    ColumnMatrix scaled =
        features.map((i, j, value) -> largest[j] == 0 ? 0 : (value - centres[j]) / scales[j]);
    matrix = intercept ? scaled.append(Vectors.filled(features.rows(), constant)) : scaled;
  }

  /** The mean, exact for a constant vector and free of overflow. */
  static double mean(double[] values) {
    return values[0] + Arrays.stream(values).map(v -> (v - values[0]) / values.length).sum();
  }

  boolean hasIntercept() {
    return constant > 0;
  }

  /** The coefficients of the features that stand for z, when predictions are in this unit. */
  public double[] coefficients(double[] z, double unit) {
    double[] x = new double[scales.length];
    Arrays.setAll(x, j -> z[j] == 0 ? 0 : z[j] * unit / scales[j]);
    return x;
  }

  /** The intercept that stands for z, in the unit of the predictions. */
  public double intercept(double[] z) {
    return hasIntercept() ? constant * z[scales.length] - centring(z) : 0;
  }

  /** The inverse of {@link #coefficients} and {@link #intercept}. */
  public double[] scaled(double[] coefficients, double unit, double intercept) {
    double[] z = Arrays.copyOf(coefficients, matrix.columns());
    for (int j = 0; j < scales.length; j++) {
      z[j] = z[j] * scales[j] / unit;
    }
    if (hasIntercept()) {
      z[scales.length] = (intercept + centring(z)) / constant;
    }
    return z;
  }

  private double centring(double[] z) {
    return IntStream.range(0, scales.length)
        .mapToDouble(j -> z[j] * (centres[j] / scales[j]))
        .sum();
  }
}
