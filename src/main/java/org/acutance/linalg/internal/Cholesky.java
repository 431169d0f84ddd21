package org.acutance.linalg.internal;

import java.util.Arrays;
import java.util.Optional;

/** The factorization U'U of a symmetric positive definite matrix, blocked and threaded. */
public final class Cholesky implements Factorization {
  /** The largest system to factor: it takes 200 MB. */
  public static final int MAX_SIDE = 5000;

  /** A pivot below this share of its diagonal entry is rounding error in a singular matrix. */
  private static final double SINGULAR = 1e-12;

  private final double[][] upper;

  private Cholesky(double[][] upper) {
    this.upper = upper;
  }

  /**
   * Factors a square matrix in place, reading only its upper triangle. Empty if it is not positive
   * definite.
   */
  public static Optional<Factorization> of(double[][] upper) {
    return factor(upper, SINGULAR) ? Optional.of(new Cholesky(upper)) : Optional.empty();
  }

  /** Overwrites the upper triangle with U. False if a pivot is below this share of its entry. */
  public static boolean factor(double[][] upper, double leastShare) {
    int side = upper.length;
    double[] diagonal = new double[side];
    Arrays.setAll(diagonal, i -> upper[i][i]);
    double[] minusOnes = Vectors.filled(OuterProducts.PANEL, -1);
    for (int first = 0; first < side; first += OuterProducts.PANEL) {
      int end = Math.min(side, first + OuterProducts.PANEL);
      double[][] panel = Arrays.copyOfRange(upper, first, end);
      for (int j = first; j < end; j++) {
        if (!finishRow(panel, first, j, leastShare * Math.abs(diagonal[j]))) {
          return false;
        }
      }
      OuterProducts.add(upper, end, panel, minusOnes);
    }
    return true;
  }

  private static boolean finishRow(double[][] panel, int first, int j, double leastPivot) {
    double[] row = panel[j - first];
    double[] factors = new double[panel.length];
    for (int k = 0; k < j - first; k++) {
      factors[k] = -panel[k][j];
    }
    OuterProducts.addCombination(panel, factors, row, j, row.length);
    if (!(row[j] > leastPivot)) {
      return false;
    }
    double scale = 1 / Math.sqrt(row[j]);
    for (int i = j; i < row.length; i++) {
      row[i] *= scale;
    }
    return true;
  }

  @Override
  public void solve(double[] rhs, double[] out) {
    int side = upper.length;
    System.arraycopy(rhs, 0, out, 0, side);
    for (int j = 0; j < side; j++) {
      out[j] /= upper[j][j];
      OuterProducts.addOne(upper[j], -out[j], out, j + 1, side);
    }
    for (int j = side - 1; j >= 0; j--) {
      out[j] = (out[j] - Vectors.dot(upper[j], out, j + 1, side)) / upper[j][j];
    }
  }
}
