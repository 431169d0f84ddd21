package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.linalg.internal.StoredColumn;
import org.acutance.linalg.internal.Vectors;

/** The weights of the rows, scaled to a mean of 1, and the moments of columns under them. */
final class RowWeights {
  /** Sums of squares within this range have lost nothing to overflow or underflow. */
  private static final double SAFE = 1e250;

  final double[] values;

  /** What the weights were divided by. */
  final double unit;

  private final double[] roots;
  private final boolean equal;

  RowWeights(double[] weights) {
    equal = Arrays.stream(weights).allMatch(weight -> weight == weights[0]);
    unit = equal ? weights[0] : Vectors.sum(weights) / weights.length;
    values = new double[weights.length];
    Arrays.setAll(values, i -> weights[i] / unit);
    roots = equal ? values : Arrays.stream(values).map(Math::sqrt).toArray();
  }

  /** Subtracts a full column's mean and returns it. A constant column becomes exactly zero. */
  double centre(double[] column) {
    double first = column[0];
    shift(column, -first);
    double rest = Vectors.dot(column, values, 0, column.length) / column.length;
    shift(column, -rest);
    return first + rest;
  }

  /** Multiplies each entry by the root of its row's weight. */
  void fold(StoredColumn column) {
    for (int k = 0; !equal && k < column.rows().length; k++) {
      column.values()[k] *= roots[column.rows()[k]];
    }
  }

  /** The root of the weighted sum of squares. */
  double length(StoredColumn column) {
    StoredColumn folded = equal ? column : new StoredColumn(column.rows(), column.values().clone());
    fold(folded);
    double[] entries = folded.values();
    double squares = Vectors.dot(entries, entries, 0, entries.length);
    return squares > 1 / SAFE && squares < SAFE ? Math.sqrt(squares) : Vectors.safeNorm(entries);
  }

  /** The standard deviation, with the rows that are not stored as zeros. */
  double deviation(StoredColumn column) {
    double[] own = Vectors.gather(values, column.rows());
    double mean = Vectors.dot(column.values(), own) / values.length;
    StoredColumn centred = new StoredColumn(column.rows(), column.values().clone());
    shift(centred.values(), -mean);
    double unstored =
        own.length == values.length ? 0 : Math.max(0, values.length - Vectors.sum(own));
    return Math.hypot(length(centred), mean * Math.sqrt(unstored)) / Math.sqrt(values.length);
  }

  private static void shift(double[] column, double by) {
    for (int i = 0; i < column.length; i++) {
      column[i] += by;
    }
  }
}
