package org.acutance.linalg;

import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.SparseMatrix;

/**
 * Operators that store their entries, which lets solvers factor their Newton systems and move one
 * coordinate at a time. The entries are copied, and must be finite.
 */
public final class Matrices {
  private Matrices() {}

  /** The matrix with these rows. */
  public static LinearOperator dense(double[][] rows) {
    Require.atLeast(1, "the number of rows", rows.length);
    int width = Require.atLeast(1, "the number of columns", rows[0].length);
    double[][] columns = new double[width][rows.length];
    for (int i = 0; i < rows.length; i++) {
      Require.finite("row " + i, Require.length(width, "row " + i, rows[i]));
      for (int j = 0; j < width; j++) {
        columns[j][i] = rows[i][j];
      }
    }
    return new DenseMatrix(columns);
  }

  /**
   * The matrix that has {@code value[k]} at ({@code row[k]}, {@code column[k]}) and zeros
   * elsewhere. Indices count from 0 and may come in any order. Values at one place are added.
   */
  public static LinearOperator sparse(
      int rows, int columns, int[] row, int[] column, double[] value) {
    Require.atLeast(1, "the number of rows", rows);
    Require.atLeast(1, "the number of columns", columns);
    if (row.length != value.length || column.length != value.length) {
      throw new IllegalArgumentException("each value needs one row index and one column index");
    }
    Require.finite("the values", value);
    SparseMatrix.Builder matrix = new SparseMatrix.Builder();
    for (int k = 0; k < value.length; k++) {
      if (row[k] < 0 || row[k] >= rows || column[k] < 0 || column[k] >= columns) {
        throw new IllegalArgumentException(
            "(" + row[k] + ", " + column[k] + ") is outside " + rows + " x " + columns);
      }
      matrix.add(row[k], column[k], value[k]);
    }
    return matrix.build(rows, columns);
  }
}
