package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.StoredColumn;
import org.acutance.linalg.internal.Vectors;

/**
 * A regression's matrix as the solver sees it: columns of one length, and last a constant one if
 * there is an intercept.
 *
 * <p>With an intercept, a column that is more than half full is centred, which at most doubles its
 * storage. An emptier one is at least 45 degrees from the constant, so it stays sparse and the
 * intercept takes up its mean. Subtracting the means within each product instead would cancel most
 * digits of a column such as a Unix time.
 */
final class Design {
  /** What is left of a constant column after centring, as a share of the constant. */
  private static final double ROUNDING = 8 * Math.ulp(1.0);

  final ColumnMatrix matrix;

  /** What each feature's column was divided by. */
  final double[] scales;

  /** What each coefficient is multiplied by before a penalty acts on it. */
  final double[] spreads;

  private final RowWeights weights;
  private final Terms terms;
  private final double[] centres;
  private final double constant;
  private final StoredColumn ones;

  /**
   * Scales the columns to this length, counting the root of the ridge as one more entry of each.
   */
  Design(ColumnMatrix features, RowWeights weights, Terms terms, double length, double ridgeRoot) {
    this.weights = weights;
    this.terms = terms;
    centres = new double[features.columns()];
    scales = new double[centres.length];
    spreads = new double[centres.length];
    constant = length / Math.sqrt(features.rows());
    ones = StoredColumn.full(Vectors.filled(features.rows(), 1));
    StoredColumn[] columns = new StoredColumn[centres.length + (terms.intercept() ? 1 : 0)];
    Parallel.range(
        centres.length,
        features.size(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            columns[j] = scale(j, centre(j, features.stored(j)), length, ridgeRoot);
          }
        });
    if (terms.intercept()) {
      columns[centres.length] = times(constant, ones);
    }
    matrix = features.withColumns(Arrays.asList(columns));
  }

  /** The coefficients of the features that stand for z, when predictions are in this unit. */
  double[] coefficients(double[] z, double unit) {
    double[] x = new double[scales.length];
    Arrays.setAll(x, j -> z[j] == 0 ? 0 : z[j] * unit / scales[j]);
    return x;
  }

  /** The intercept that stands for z, in the unit of the predictions. */
  double intercept(double[] z) {
    return terms.intercept() ? constant * z[scales.length] - centring(z) : 0;
  }

  /** The inverse of {@link #coefficients} and {@link #intercept}. */
  double[] scaled(double[] coefficients, double unit, double intercept) {
    double[] z = Arrays.copyOf(coefficients, matrix.columns());
    for (int j = 0; j < scales.length; j++) {
      z[j] = z[j] * scales[j] / unit;
    }
    if (terms.intercept()) {
      z[scales.length] = (intercept + centring(z)) / constant;
    }
    return z;
  }

  private StoredColumn centre(int j, StoredColumn column) {
    int[] rows = ones.rows();
    if (!terms.intercept() || 2 * column.rows().length <= rows.length) {
      return column;
    }
    double[] full =
        column.rows().length == rows.length
            ? column.values()
            : Vectors.scatter(column.values(), column.rows(), rows.length);
    centres[j] = weights.centre(full);
    return new StoredColumn(rows, full);
  }

  private StoredColumn scale(int j, StoredColumn column, double length, double ridgeRoot) {
    double own = weights.length(column);
    double size = own / Math.sqrt(ones.rows().length);
    if (size <= ROUNDING * Math.abs(centres[j])) {
      scales[j] = 1;
      spreads[j] = 1;
      return times(0, column);
    }
    double deviation = terms.standardized() ? weights.deviation(column) : 1;
    // With no intercept, a constant column is a feature like any other.
    spreads[j] = terms.standardized() && deviation <= 1e3 * ROUNDING * size ? size : deviation;
    scales[j] = Math.max(Double.MIN_NORMAL, Math.hypot(own / length, ridgeRoot * spreads[j]));
    return times(1 / scales[j], column);
  }

  private StoredColumn times(double factor, StoredColumn column) {
    Vectors.scale(factor, column.values(), column.values());
    if (terms.family() == Terms.Family.SQUARED) {
      weights.fold(column);
    }
    return column;
  }

  private double centring(double[] z) {
    double sum = 0;
    for (int j = 0; j < scales.length; j++) {
      sum += z[j] == 0 ? 0 : z[j] * (centres[j] / scales[j]);
    }
    return sum;
  }
}
