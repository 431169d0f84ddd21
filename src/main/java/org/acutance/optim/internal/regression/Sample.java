package org.acutance.optim.internal.regression;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;

/**
 * The rows of a regression.
 *
 * @param weights how many times each row counts
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
public record Sample(ColumnMatrix features, double[] response, double[] weights) {
  public int size() {
    return response.length;
  }

  public double totalWeight() {
    return Vectors.sum(weights);
  }

  public Sample where(IntPredicate isKept) {
    int[] rows = IntStream.range(0, size()).filter(isKept).toArray();
    return rows.length == size()
        ? this
        : new Sample(
            features.selectRows(rows),
            Vectors.gather(response, rows),
            Vectors.gather(weights, rows));
  }
}
