package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** A matrix along one axis of a volume. Row i has its entries in the columns from first[i] on. */
final class Band {
  static final int SPLINE_TAPS = 4;

  final int columns;

  private final int[] first;
  private final double[][] entries;

  /** The rows are equally long, and {@code first} never falls. */
  Band(int[] first, double[][] entries) {
    this.first = first;
    this.entries = entries;
    columns = first[first.length - 1] + entries[0].length;
  }

  /** Cubic B-splines on even spans, with a row for each pixel; with no span, one constant. */
  static Band splines(int length, int spans) {
    int[] first = new int[length];
    double[][] entries = new double[length][];
    for (int i = 0; i < length; i++) {
      double place = (i + 0.5) * spans / length;
      first[i] = (int) place;
      entries[i] = spans == 0 ? new double[] {1} : cubicWeights(place - first[i]);
    }
    return new Band(first, entries);
  }

  /** The weights of the knots -1, 0, 1 and 2 at a place t from 0 to 1. */
  private static double[] cubicWeights(double t) {
    double s = 1 - t;
    return new double[] {
      s * s * s / 6, 2.0 / 3 - t * t * (2 - t) / 2, 2.0 / 3 - s * s * (2 - s) / 2, t * t * t / 6
    };
  }

  int taps() {
    return entries[0].length;
  }

  /** The products of each column with itself and its next ones, in the order of {@link #pair}. */
  Band products() {
    int taps = taps();
    double[][] products = new double[first.length][pair(taps - 1, taps - 1) + 1];
    for (int i = 0; i < first.length; i++) {
      for (int a = 0; a < taps; a++) {
        for (int b = a; b < taps; b++) {
          products[i][pair(a, b)] = entries[i][a] * entries[i][b];
        }
      }
    }
    return new Band(Arrays.stream(first).map(column -> column * taps).toArray(), products);
  }

  /** Where the product of two columns that overlap lies in {@link #products}. */
  int pair(int a, int b) {
    return Math.min(a, b) * taps() + Math.abs(a - b);
  }

  /** The square matrix T that makes the columns of this one, times T, orthonormal. */
  Band whitening() {
    RealMatrix gram = new Array2DRowRealMatrix(columns, columns);
    for (int i = 0; i < first.length; i++) {
      for (int a = 0; a < taps(); a++) {
        for (int b = 0; b < taps(); b++) {
          gram.addToEntry(first[i] + a, first[i] + b, entries[i][a] * entries[i][b]);
        }
      }
    }
    RealMatrix root = new CholeskyDecomposition(gram).getLT();
    return new Band(new int[columns], MatrixUtils.inverse(root).getData());
  }

  /** The squared length of a row of this matrix times a square one. */
  double squaredRow(int row, Band square) {
    double sum = 0;
    for (int column = 0; column < columns; column++) {
      double entry = 0;
      for (int tap = 0; tap < taps(); tap++) {
        entry += entries[row][tap] * square.entries[first[row] + tap][column];
      }
      sum += entry * entry;
    }
    return sum;
  }

  /** The columns that the rows of a box touch, with one matrix for each axis. */
  static Box touched(Band[] bands, Box rows) {
    Box box = new Box(new int[Box.AXES], new int[Box.AXES]);
    for (int axis = 0; axis < Box.AXES; axis++) {
      box.low[axis] = bands[axis].first[rows.low[axis]];
      box.high[axis] = bands[axis].first[rows.high[axis] - 1] + bands[axis].taps();
    }
    return box;
  }

  /** The product with values on the {@link #touched} columns, on a box of rows. */
  static double[] apply(Band[] bands, Box rows, double[] values) {
    Box columns = touched(bands, rows);
    double[] in = values;
    for (int axis = 0; axis < Box.AXES; axis++) {
      double[] out = new double[in.length / columns.side(axis) * rows.side(axis)];
      bands[axis].multiply(rows, axis, in, out, false);
      in = out;
    }
    return in;
  }

  /** The adjoint of {@link #apply}. */
  static double[] applyAdjoint(Band[] bands, Box rows, double[] values) {
    Box columns = touched(bands, rows);
    double[] in = values;
    for (int axis = Box.AXES - 1; axis >= 0; axis--) {
      double[] out = new double[in.length / rows.side(axis) * columns.side(axis)];
      bands[axis].multiply(rows, axis, out, in, true);
      in = out;
    }
    return in;
  }

  private void multiply(Box rows, int axis, double[] byColumn, double[] byRow, boolean adjoint) {
    int stride = rows.stride(axis);
    int low = rows.low[axis];
    int high = rows.high[axis];
    int width = first[high - 1] + taps() - first[low];
    for (int block = 0, row = 0; row < byRow.length; block++) {
      for (int i = low; i < high; i++, row += stride) {
        int column = (block * width + first[i] - first[low]) * stride;
        for (double entry : entries[i]) {
          if (adjoint) {
            add(entry, byRow, row, byColumn, column, stride);
          } else {
            add(entry, byColumn, column, byRow, row, stride);
          }
          column += stride;
        }
      }
    }
  }

  private static void add(double factor, double[] in, int from, double[] out, int to, int length) {
    if (length == 1) {
      out[to] += factor * in[from];
    } else if (factor != 0) {
      for (int i = 0; i < length; i++) {
        out[to + i] += factor * in[from + i];
      }
    }
  }
}
