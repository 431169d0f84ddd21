package org.acutance.linalg.internal;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A matrix with an array for each column. */
public final class DenseMatrix implements ColumnMatrix {
  /** Rows per piece of a product: shorter runs of a column waste memory bandwidth. */
  private static final int STRIP = 1000;

  private final double[][] columns;

  /** The row indices that all columns share, once one has been asked for. */
  private volatile int[] everyRow = {};

  /** Takes over the columns: at least one, all of one length. */
  public DenseMatrix(double[][] columns) {
    this.columns = columns;
  }

  /** Takes over an upper triangle, and mirrors it. */
  public static DenseMatrix symmetric(double[][] upper) {
    for (int i = 0; i < upper.length; i++) {
      for (int j = 0; j < i; j++) {
        upper[i][j] = upper[j][i];
      }
    }
    return new DenseMatrix(upper);
  }

  @Override
  public int rows() {
    return columns[0].length;
  }

  @Override
  public int columns() {
    return columns.length;
  }

  @Override
  public long size() {
    return (long) rows() * columns();
  }

  @Override
  public void apply(double[] x, double[] out) {
    Arrays.fill(out, 0);
    int strips = size() < Parallel.WORK_PER_PIECE ? 1 : Math.max(1, rows() / STRIP);
    Parallel.pieces(
        rows(), strips, (from, to) -> OuterProducts.addCombination(columns, x, out, from, to));
  }

  @Override
  public double dot(int j, double[] v) {
    return Vectors.dot(columns[j], v, 0, v.length);
  }

  /** Two columns share each read of v, and are summed just as {@link #dot} sums them. */
  @Override
  public void dots(int[] chosen, double[] v, double[] out) {
    for (int k = 0; k < chosen.length; k += 2) {
      dotPair(chosen[k], chosen[Math.min(k + 1, chosen.length - 1)], v, out);
    }
  }

  private void dotPair(int first, int second, double[] v, double[] out) {
    double[] a = columns[first];
    double[] b = columns[second];
    double a0 = 0;
    double a1 = 0;
    double a2 = 0;
    double a3 = 0;
    double b0 = 0;
    double b1 = 0;
    double b2 = 0;
    double b3 = 0;
    int i = 0;
    for (; i < v.length - 3; i += 4) {
      a0 += a[i] * v[i];
      b0 += b[i] * v[i];
      a1 += a[i + 1] * v[i + 1];
      b1 += b[i + 1] * v[i + 1];
      a2 += a[i + 2] * v[i + 2];
      b2 += b[i + 2] * v[i + 2];
      a3 += a[i + 3] * v[i + 3];
      b3 += b[i + 3] * v[i + 3];
    }
    for (; i < v.length; i++) {
      a0 += a[i] * v[i];
      b0 += b[i] * v[i];
    }
    out[first] = (a0 + a1) + (a2 + a3);
    out[second] = (b0 + b1) + (b2 + b3);
  }

  @Override
  public void add(int j, double factor, double[] out) {
    OuterProducts.addOne(columns[j], factor, out, 0, rows());
  }

  @Override
  public void add(int j, double factor, double[] weights, double[] out) {
    double[] column = columns[j];
    for (int i = 0; i < column.length; i++) {
      out[i] += factor * weights[i] * column[i];
    }
  }

  @Override
  public double squaredNorm(int j, double[] weights) {
    double[] column = columns[j];
    double sum = 0;
    for (int i = 0; i < column.length; i++) {
      sum += weights[i] * column[i] * column[i];
    }
    return sum;
  }

  @Override
  public double[][] columnGram(int[] chosen, double[] weights) {
    double[][] gram = new double[chosen.length][chosen.length];
    double[][] panel = new double[OuterProducts.PANEL][chosen.length];
    for (int first = 0; first < rows(); first += panel.length) {
      int count = Math.min(panel.length, rows() - first);
      for (int k = 0; k < chosen.length; k++) {
        double[] column = columns[chosen[k]];
        for (int i = 0; i < count; i++) {
          panel[i][k] = column[first + i];
        }
      }
      OuterProducts.add(
          gram, 0, Arrays.copyOf(panel, count), Arrays.copyOfRange(weights, first, first + count));
    }
    return gram;
  }

  @Override
  public double[][] rowGram(int[] chosen, double[] weights) {
    double[][] gram = new double[rows()][rows()];
    for (int first = 0; first < chosen.length; first += OuterProducts.PANEL) {
      int end = Math.min(chosen.length, first + OuterProducts.PANEL);
      double[][] panel = select(Arrays.copyOfRange(chosen, first, end)).columns;
      OuterProducts.add(gram, 0, panel, Arrays.copyOfRange(weights, first, end));
    }
    return gram;
  }

  @Override
  public void forEach(Visitor visitor) {
    for (int j = 0; j < columns.length; j++) {
      for (int i = 0; i < columns[j].length; i++) {
        visitor.visit(i, j, columns[j][i]);
      }
    }
  }

  @Override
  public DenseMatrix map(Mapping mapping) {
    double[][] mapped = new double[columns()][rows()];
    forEach((i, j, value) -> mapped[j][i] = mapping.map(i, j, value));
    return new DenseMatrix(mapped);
  }

  @Override
  public StoredColumn stored(int j) {
    int[] all = everyRow;
    if (all.length == 0) {
      all = IntStream.range(0, rows()).toArray();
      everyRow = all;
    }
    return new StoredColumn(all, columns[j].clone());
  }

  @Override
  public DenseMatrix withColumns(List<StoredColumn> others) {
    return new DenseMatrix(others.stream().map(StoredColumn::values).toArray(double[][]::new));
  }

  @Override
  public DenseMatrix append(double[] column) {
    double[][] longer = Arrays.copyOf(columns, columns.length + 1);
    longer[columns.length] = column.clone();
    return new DenseMatrix(longer);
  }

  @Override
  public DenseMatrix selectRows(int[] chosen) {
    return new DenseMatrix(
        Arrays.stream(columns)
            .map(column -> Vectors.gather(column, chosen))
            .toArray(double[][]::new));
  }

  @Override
  public DenseMatrix select(int[] chosen) {
    return new DenseMatrix(
        Arrays.stream(chosen).mapToObj(j -> columns[j]).toArray(double[][]::new));
  }
}
