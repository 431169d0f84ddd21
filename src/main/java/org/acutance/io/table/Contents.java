package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.acutance.io.internal.Limits;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.jspecify.annotations.Nullable;

/**
 * What a reader found: the columns of a matrix, if there is one, and then columns of cells.
 *
 * @param names one for each column
 * @param openEnded whether the file leaves out columns that are all zero
 */
record Contents(
    List<String> names,
    @Nullable ColumnMatrix matrix,
    List<Column> cells,
    List<String> notices,
    boolean openEnded) {
  Contents(
      List<String> names, @Nullable ColumnMatrix matrix, List<Column> cells, List<String> notices) {
    this(names, matrix, cells, notices, false);
  }

  /** The names of so many columns that are known by their numbers. */
  static List<String> numbered(int first, int count) {
    return IntStream.range(first, first + count)
        .mapToObj(Integer::toString)
        .collect(Collectors.toCollection(ArrayList::new));
  }

  /** Refuses a size that a file only claims, before anything is allocated for it. */
  static void checkSize(long rows, long columns) throws IOException {
    // A column costs its name and an entry in each of a solver's vectors.
    Limits.checkMemory(64.0 * rows + 256.0 * columns);
    if (Math.max(rows, columns) > Integer.MAX_VALUE - 16) {
      throw new IOException("too large: " + rows + " rows and " + columns + " columns");
    }
  }

  int rows() {
    return matrix == null ? cells.get(0).size() : matrix.rows();
  }

  Column column(int j) {
    int stored = names.size() - cells.size();
    return matrix != null && j < stored
        ? Column.of(matrix.column(j), j + 1)
        : cells.get(j - stored);
  }

  /** The matrix of these columns, which are in order. */
  ColumnMatrix select(int[] chosen) throws IOException {
    if (matrix == null) {
      double[][] columns = new double[chosen.length][];
      for (int k = 0; k < chosen.length; k++) {
        columns[k] = cells.get(chosen[k]).numbers();
      }
      return new DenseMatrix(columns);
    }
    int stored = matrix.columns();
    boolean needsCells = chosen[chosen.length - 1] >= stored;
    return (needsCells ? matrix.append(column(stored).numbers()) : matrix).select(chosen);
  }
}
