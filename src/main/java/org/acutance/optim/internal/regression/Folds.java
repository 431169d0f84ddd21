package org.acutance.optim.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Require;

/** Deals rows out to the folds of a cross-validation. */
public final class Folds {
  private Folds() {}

  /** The fold of each row. With {@code byClass}, each fold gets its share of both labels. */
  public static int[] assign(Sample sample, boolean byClass, int folds, long seed) {
    if (Require.atLeast(2, "the number of folds", folds) > sample.size()) {
      throw new IllegalArgumentException(
          folds + " folds need as many rows, but there are " + sample.size());
    }
    List<Integer> order = new ArrayList<>(IntStream.range(0, sample.size()).boxed().toList());
    // Random's first draws hardly differ between neighbouring seeds.
    Collections.shuffle(order, new Random(new SplittableRandom(seed).nextLong()));
    if (byClass) {
      long positive = Arrays.stream(sample.response()).filter(label -> label > 0).count();
      if (Math.min(positive, sample.size() - positive) < 2) {
        throw new IllegalArgumentException("cross-validation needs two rows of each class");
      }
      order.sort(Comparator.comparingDouble(i -> sample.response()[i]));
    }
    int[] foldOf = new int[order.size()];
    for (int k = 0; k < foldOf.length; k++) {
      foldOf[order.get(k)] = k % folds;
    }
    return foldOf;
  }
}
