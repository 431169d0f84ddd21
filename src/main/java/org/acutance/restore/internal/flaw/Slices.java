package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.Optional;

/** Finds the slices of a stack that are empty or dark, where the slices beside them are not. */
final class Slices {
  /** A slice is this many times further from its neighbours than they are from theirs, ... */
  private static final double TIMES_THE_NEIGHBOURS = 4;

  /** ... and further than this share of the gate, which is two deviations of a pixel's noise. */
  private static final double SHARE_OF_GATE = 0.2;

  private static final int REACH = 4;

  private final double[] sums;
  private final long[] counts;
  private final float[] lows;
  private final float[] highs;
  private final double[] gates;

  Slices(int depth) {
    sums = new double[depth];
    counts = new long[depth];
    lows = new float[depth];
    highs = new float[depth];
    gates = new double[depth];
    Arrays.fill(lows, Float.POSITIVE_INFINITY);
    Arrays.fill(highs, Float.NEGATIVE_INFINITY);
  }

  void add(int z, Look look) {
    sums[z] += look.sum();
    counts[z] += look.count();
    lows[z] = Math.min(lows[z], look.low());
    highs[z] = Math.max(highs[z], look.high());
    gates[z] = Math.max(gates[z], look.low() < look.high() ? look.gate() : 0);
  }

  /** The flaw of a whole slice, if it has one. */
  Optional<Flaw> flaw(int z) {
    if (lows[z] != highs[z]) {
      return isDark(z) ? Optional.of(Flaw.SLICE) : Optional.empty();
    }
    int before = z;
    int after = z;
    while (before >= 0 && isFilledWith(before, lows[z])) {
      before--;
    }
    while (after < sums.length && isFilledWith(after, lows[z])) {
      after++;
    }
    if (!isCliff(lows[z], before, before - 1) && !isCliff(lows[z], after, after + 1)) {
      return Optional.empty();
    }
    return Optional.of(before < 0 || after == sums.length ? Flaw.BORDER : Flaw.SLICE);
  }

  private boolean isFilledWith(int z, float value) {
    return lows[z] == value && highs[z] == value;
  }

  private boolean isCliff(float value, int first, int second) {
    double height = Math.abs(mean(first) - value);
    return height > TIMES_THE_NEIGHBOURS * Math.abs(mean(second) - mean(first))
        && lows[first] < highs[first]
        && height > SHARE_OF_GATE * gates[first];
  }

  /** As when the shutter stayed closed. */
  private boolean isDark(int z) {
    double dip = Math.min(mean(z - 1), mean(z + 1)) - mean(z);
    double largestStep = 0;
    for (int i = 1; i < REACH; i++) {
      for (int side : new int[] {-1, 1}) {
        double step = Math.abs(mean(z + side * (i + 1)) - mean(z + side * i));
        largestStep = step > largestStep ? step : largestStep;
      }
    }
    return largestStep > 0
        && dip > TIMES_THE_NEIGHBOURS * largestStep
        && dip > SHARE_OF_GATE * gates[z];
  }

  /** NaN beyond the stack. */
  private double mean(int z) {
    return z >= 0 && z < sums.length ? sums[z] / (double) counts[z] : Double.NaN;
  }
}
