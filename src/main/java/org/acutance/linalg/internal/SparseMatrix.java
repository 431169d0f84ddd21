package org.acutance.linalg.internal;

import java.util.Arrays;
import java.util.List;

/** A matrix in compressed columns: column j is entries start[j] to start[j + 1], rows ascending. */
public final class SparseMatrix implements ColumnMatrix {
  private final int rows;
  private final int[] start;
  private final int[] row;
  private final double[] value;

  private SparseMatrix(int rows, int[] start, int[] row, double[] value) {
    this.rows = rows;
    this.start = start;
    this.row = row;
    this.value = value;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int columns() {
    return start.length - 1;
  }

  @Override
  public long size() {
    return start[columns()];
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < columns(); j++) {
      if (x[j] != 0) {
        add(j, x[j], out);
      }
    }
  }

  @Override
  public double dot(int j, double[] v) {
    double even = 0;
    double odd = 0;
    int k = start[j];
    int last = start[j + 1] - 1;
    for (; k < last; k += 2) {
      even += value[k] * v[row[k]];
      odd += value[k + 1] * v[row[k + 1]];
    }
    return k == last ? even + odd + value[k] * v[row[k]] : even + odd;
  }

  @Override
  public void add(int j, double factor, double[] out) {
    for (int k = start[j], end = start[j + 1]; k < end; k++) {
      out[row[k]] += factor * value[k];
    }
  }

  @Override
  public void add(int j, double factor, double[] weights, double[] out) {
    for (int k = start[j], end = start[j + 1]; k < end; k++) {
      out[row[k]] += factor * weights[row[k]] * value[k];
    }
  }

  @Override
  public double squaredNorm(int j, double[] weights) {
    double sum = 0;
    for (int k = start[j], end = start[j + 1]; k < end; k++) {
      sum += weights[row[k]] * value[k] * value[k];
    }
    return sum;
  }

  @Override
  public double[][] columnGram(int[] chosen, double[] weights) {
    double[][] gram = new double[chosen.length][chosen.length];
    new Scratch<>(() -> new double[rows])
        .tasks(
            chosen.length,
            (weighted, a) -> {
              add(chosen[a], 1, weights, weighted);
              for (int b = a; b < chosen.length; b++) {
                gram[a][b] = dot(chosen[b], weighted);
              }
              // Subtracting what was added leaves exact zeros.
              add(chosen[a], -1, weights, weighted);
            });
    return gram;
  }

  @Override
  public double[][] rowGram(int[] chosen, double[] weights) {
    double[][] gram = new double[rows][rows];
    for (int c = 0; c < chosen.length; c++) {
      int end = start[chosen[c] + 1];
      for (int a = start[chosen[c]]; a < end; a++) {
        double[] target = gram[row[a]];
        double factor = weights[c] * value[a];
        for (int b = a; b < end; b++) {
          target[row[b]] += factor * value[b];
        }
      }
    }
    return gram;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int j = 0; j < columns(); j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        visitor.visit(row[k], j, value[k]);
      }
    }
  }

  @Override
  public SparseMatrix map(Mapping mapping) {
    double[] mapped = new double[value.length];
    for (int j = 0; j < columns(); j++) {
      for (int k = start[j]; k < start[j + 1]; k++) {
        mapped[k] = mapping.map(row[k], j, value[k]);
      }
    }
    return new SparseMatrix(rows, start, row, mapped);
  }

  @Override
  public StoredColumn stored(int j) {
    return new StoredColumn(
        Arrays.copyOfRange(row, start[j], start[j + 1]),
        Arrays.copyOfRange(value, start[j], start[j + 1]));
  }

  @Override
  public SparseMatrix withColumns(List<StoredColumn> columns) {
    int[] newStart = new int[columns.size() + 1];
    for (int c = 0; c < columns.size(); c++) {
      newStart[c + 1] = newStart[c] + columns.get(c).rows().length;
    }
    int[] newRow = new int[newStart[columns.size()]];
    double[] newValue = new double[newRow.length];
    for (int c = 0; c < columns.size(); c++) {
      int count = newStart[c + 1] - newStart[c];
      System.arraycopy(columns.get(c).rows(), 0, newRow, newStart[c], count);
      System.arraycopy(columns.get(c).values(), 0, newValue, newStart[c], count);
    }
    return new SparseMatrix(rows, newStart, newRow, newValue);
  }

  @Override
  public SparseMatrix select(int[] chosen) {
    return withColumns(Arrays.stream(chosen).mapToObj(this::stored).toList());
  }

  @Override
  public SparseMatrix selectRows(int[] chosen) {
    int[] place = new int[rows];
    Arrays.setAll(place, i -> Arrays.binarySearch(chosen, i));
    Builder kept = new Builder();
    forEach((i, j, entry) -> kept.add(place[i], j, place[i] < 0 ? 0 : entry));
    return kept.build(chosen.length, columns());
  }

  /** Gathers entries in any order. Zeros are dropped, and values at one place are added. */
  public static final class Builder {
    private int[] row = new int[1024];
    private int[] column = new int[row.length];
    private double[] value = new double[row.length];
    private int count;

    public void add(int i, int j, double entry) {
      if (entry == 0) {
        return;
      }
      if (count == value.length) {
        int capacity = count + count / 2;
        row = Arrays.copyOf(row, capacity);
        column = Arrays.copyOf(column, capacity);
        value = Arrays.copyOf(value, capacity);
      }
      row[count] = i;
      column[count] = j;
      value[count++] = entry;
    }

    public SparseMatrix build(int rows, int columns) {
      int[] order = new int[count];
      Arrays.setAll(order, k -> k);
      order = sortedBy(column, columns, sortedBy(row, rows, order));
      int[] start = new int[columns + 1];
      int[] sortedRow = new int[count];
      double[] sortedValue = new double[count];
      int size = 0;
      for (int k : order) {
        if (start[column[k] + 1] == 0 || sortedRow[size - 1] != row[k]) {
          start[column[k] + 1]++;
          sortedRow[size++] = row[k];
        }
        sortedValue[size - 1] += value[k];
      }
      accumulate(start);
      return new SparseMatrix(rows, start, sortedRow, sortedValue);
    }

    /** Dense storage where it takes about as little memory, since it is faster. */
    public ColumnMatrix buildCompact(int rows, int columns) {
      if (count < 0.5 * rows * columns) {
        return build(rows, columns);
      }
      double[][] dense = new double[columns][rows];
      for (int k = 0; k < count; k++) {
        dense[column[k]][row[k]] += value[k];
      }
      return new DenseMatrix(dense);
    }

    /** A stable counting sort. */
    private static int[] sortedBy(int[] key, int keys, int[] order) {
      int[] next = new int[keys + 1];
      for (int k : order) {
        next[key[k] + 1]++;
      }
      accumulate(next);
      int[] sorted = new int[order.length];
      for (int k : order) {
        sorted[next[key[k]]++] = k;
      }
      return sorted;
    }

    private static void accumulate(int[] counts) {
      for (int i = 1; i < counts.length; i++) {
        counts[i] += counts[i - 1];
      }
    }
  }
}
