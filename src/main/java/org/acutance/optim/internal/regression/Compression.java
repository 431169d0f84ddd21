package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.SquaredLoss;

/**
 * Replaces a tall least-squares problem by a nearly square one with the same objective. If U'U is
 * the Gram matrix of [A b], then |Ax - b| = |Rx - c| for U = [R c], so the rows are read only once.
 */
final class Compression {
  /**
   * A Gram matrix loses twice the digits that its columns do, so nearly dependent ones are kept.
   */
  private static final double LEAST_PIVOT = 1e-6;

  /** The Gram matrix costs about as much as one product for so many columns. */
  private static final int COLUMNS_PER_PRODUCT = 8;

  private static final int PRODUCTS_PER_FIT = 32;
  private static final int MOST_COLUMNS = 2000;

  private Compression() {}

  /** The smaller model if it pays over so many fits and is accurate, or else the model itself. */
  static LinearModel of(LinearModel model, int fits) {
    int n = model.dimension();
    if (!(model.matrix instanceof DenseMatrix a && model.loss instanceof SquaredLoss loss)
        || a.rows() < 3L * n
        || n > Math.min(MOST_COLUMNS, (long) fits * PRODUCTS_PER_FIT * COLUMNS_PER_PRODUCT)) {
      return model;
    }
    double[][] upper =
        a.append(loss.response)
            .columnGram(IntStream.rangeClosed(0, n).toArray(), Vectors.filled(a.rows(), 1));
    for (int j = 0; j < n; j++) {
      // A column of zeros has no pull on the response, and stays out whatever its length.
      upper[j][j] = upper[j][j] == 0 ? 1 : upper[j][j];
    }
    if (!Cholesky.factor(upper, LEAST_PIVOT)) {
      return model;
    }
    double[][] columns = new double[n + 1][n + 1];
    for (int i = 0; i <= n; i++) {
      for (int j = i; j <= n; j++) {
        columns[j][i] = upper[i][j];
      }
    }
    return new LinearModel(
        new DenseMatrix(Arrays.copyOf(columns, n)), new SquaredLoss(columns[n]), 0);
  }
}
