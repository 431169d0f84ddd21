package org.acutance.linalg.internal;

import java.util.stream.IntStream;

/**
 * The stored entries of one column.
 *
 * @param rows ascending, and never changed, since columns may share them
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
public record StoredColumn(int[] rows, double[] values) {
  /** A column with an entry in every row. */
  public static StoredColumn full(double[] values) {
    return new StoredColumn(IntStream.range(0, values.length).toArray(), values);
  }
}
