package org.acutance.linalg.internal;

import org.acutance.linalg.LinearOperator;

/** A matrix stored by columns. Its entries never change, and threads may share it. */
public sealed interface ColumnMatrix extends LinearOperator permits DenseMatrix, SparseMatrix {
  /** Receives a stored entry. */
  @FunctionalInterface
  interface Visitor {
    void visit(int row, int column, double value);
  }

  /** Gives a stored entry its new value. */
  @FunctionalInterface
  interface Mapping {
    double map(int row, int column, double value);
  }

  /** The number of stored entries. */
  long size();

  /** Column j times v. */
  double dot(int j, double[] v);

  /** Adds factor times column j to {@code out}. */
  void add(int j, double factor, double[] out);

  /** Adds factor times column j, with its entries multiplied by the weights, to {@code out}. */
  void add(int j, double factor, double[] weights, double[] out);

  /** The weighted sum of the squares in column j. */
  double squaredNorm(int j, double[] weights);

  /** The upper triangle of B'WB, where B holds the chosen columns and W has a weight per row. */
  double[][] columnGram(int[] chosen, double[] weights);

  /** The upper triangle of BWB', where B holds the chosen columns and W has a weight for each. */
  double[][] rowGram(int[] chosen, double[] weights);

  /** Visits the stored entries, column by column. */
  void forEach(Visitor visitor);

  /** A matrix with the same stored places and new values. */
  ColumnMatrix map(Mapping mapping);

  /** This matrix with one more column at its right. */
  ColumnMatrix append(double[] column);

  /** This matrix without column j. */
  ColumnMatrix without(int j);

  /** A copy of column j. */
  default double[] column(int j) {
    double[] column = new double[rows()];
    add(j, 1, column);
    return column;
  }

  /**
   * Whether factoring a system of this side is likely to beat conjugate gradients, which cost a
   * pass over the stored entries per step.
   */
  default boolean isWorthFactoring(int side) {
    return side <= Cholesky.MAX_SIDE && Math.pow(side, 3) / 6 <= 1e7 + 2000.0 * size();
  }

  @Override
  default void applyAdjoint(double[] y, double[] out) {
    Parallel.range(
        columns(),
        size(),
        (from, to) -> {
          for (int j = from; j < to; j++) {
            out[j] = dot(j, y);
          }
        });
  }
}
