package org.acutance.linalg.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

  /** The operator itself, if it stores its entries. */
  static ColumnMatrix required(LinearOperator operator) {
    if (operator instanceof ColumnMatrix stored) {
      return stored;
    }
    throw new IllegalArgumentException("the matrix must be stored, as by Matrices.dense or sparse");
  }

  /** The number of stored entries. */
  long size();

  /** Column j times v. */
  double dot(int j, double[] v);

  /** Sets {@code out[j]} to column j times v, for each chosen j. */
  default void dots(int[] chosen, double[] v, double[] out) {
    for (int j : chosen) {
      out[j] = dot(j, v);
    }
  }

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

  /** The stored entries of column j. The values are a copy. */
  StoredColumn stored(int j);

  /** A matrix with this one's storage and height, which takes over these columns. */
  ColumnMatrix withColumns(List<StoredColumn> columns);

  /** The matrix of these rows, which are in ascending order. */
  ColumnMatrix selectRows(int[] chosen);

  /** The matrix of these columns. */
  ColumnMatrix select(int[] chosen);

  /** This matrix with one more column at its right. */
  default ColumnMatrix append(double[] column) {
    Stream<StoredColumn> own = IntStream.range(0, columns()).mapToObj(this::stored);
    return withColumns(Stream.concat(own, Stream.of(StoredColumn.full(column.clone()))).toList());
  }

  /** A copy of column j. */
  default double[] column(int j) {
    double[] column = new double[rows()];
    add(j, 1, column);
    return column;
  }

  /** This matrix with every row that is not zero scaled to length 1. */
  default ColumnMatrix withUnitRows() {
    double[] largest = new double[rows()];
    double[] squares = new double[rows()];
    forEach((i, j, value) -> largest[i] = Math.max(largest[i], Math.abs(value)));
    forEach((i, j, value) -> squares[i] += value == 0 ? 0 : Math.pow(value / largest[i], 2));
    return map((i, j, value) -> value == 0 ? 0 : value / largest[i] / Math.sqrt(squares[i]));
  }

  /**
   * Whether factoring a system of this side is likely to beat conjugate gradients, which cost a
   * pass over the stored entries per step.
   */
  default boolean isWorthFactoring(int side) {
    return side <= Cholesky.MAX_SIDE && Math.pow(side, 3) / 6 <= 1e7 + 2000.0 * size();
  }

  /** The cost of factoring a system of this side, in sweeps that read and add so many columns. */
  default double sweepsPerCholesky(int side, int columns) {
    return Math.pow(side, 3) / (30.0 * columns * size() / columns() + 1);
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
