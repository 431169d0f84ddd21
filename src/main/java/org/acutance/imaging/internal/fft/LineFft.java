package org.acutance.imaging.internal.fft;

import java.util.ArrayList;
import java.util.List;
import org.jtransforms.fft.DoubleFFT_1D;
import org.jtransforms.utils.CommonUtils;

/**
 * The unscaled complex FFT of one line, in place, on interleaved real and imaginary parts.
 * JTransforms is twice as fast on a power of two, and allocates nothing there, so factors of three
 * and five are split off first. That leaves the frequencies out of order: see {@link #frequencies}.
 */
final class LineFft {
  private static final int[] ODD_FACTORS = {5, 3};

  /** Shorter parts cost more in calls than they save. */
  private static final int LEAST_PART = 8;

  /** What an odd factor adds to a restoration's time, as a share of it. */
  private static final double COST_OF_A_SPLIT = 0.025;

  static {
    // Lines are shared out among our threads. On a long one JTransforms would add its own.
    CommonUtils.setThreadsBeginN_1D_FFT_2Threads(Long.MAX_VALUE);
  }

  private final int length;
  private final int part;
  private final OddSplit[] splits;
  private final DoubleFFT_1D plan;
  private final int[] frequencies;

  LineFft(int length) {
    this.length = length;
    List<Integer> factors = oddFactors(length);
    splits = new OddSplit[factors.size()];
    int rest = length;
    for (int i = 0; i < splits.length; i++) {
      splits[i] = new OddSplit(rest, factors.get(i));
      rest /= factors.get(i);
    }
    part = rest;
    plan = new DoubleFFT_1D(part);
    frequencies = new int[length];
    for (int frequency = 0; frequency < length; frequency++) {
      frequencies[position(frequency, factors)] = frequency;
    }
  }

  /** The threes and fives that leave a power of two, or none if there is no such split. */
  private static List<Integer> oddFactors(int length) {
    List<Integer> factors = new ArrayList<>();
    int rest = length;
    for (int factor : ODD_FACTORS) {
      for (; rest % factor == 0; rest /= factor) {
        factors.add(factor);
      }
    }
    return Integer.bitCount(rest) == 1 && rest >= LEAST_PART ? factors : List.of();
  }

  private int position(int frequency, List<Integer> factors) {
    int start = 0;
    int size = length;
    int rest = frequency;
    for (int factor : factors) {
      size /= factor;
      start += rest % factor * size;
      rest /= factor;
    }
    return start + rest;
  }

  /** The length from {@code least} up that is quickest to work with. */
  static int fastLength(int least) {
    int best = least == 1 ? 1 : 2 * Integer.highestOneBit(least - 1);
    double leastCost = best;
    for (int length = least; length < leastCost; length++) {
      int factors = oddFactors(length).size();
      double cost = length * (1 + COST_OF_A_SPLIT * factors);
      if (factors > 0 && cost < leastCost) {
        best = length;
        leastCost = cost;
      }
    }
    return best;
  }

  /** The frequency at each position of a transformed line. The first is zero. */
  int[] frequencies() {
    return frequencies.clone();
  }

  /** Where each frequency's real part lies in a transformed line, and zero's again at the end. */
  int[] offsets() {
    int[] offsets = new int[length + 1];
    for (int position = 0; position < length; position++) {
      offsets[frequencies[position]] = 2 * position;
    }
    return offsets;
  }

  void forward(double[] values, int offset) {
    int end = offset + 2 * length;
    for (OddSplit split : splits) {
      split.apply(values, offset, end, true);
    }
    for (int at = offset; at < end; at += 2 * part) {
      plan.complexForward(values, at);
    }
  }

  void inverse(double[] values, int offset) {
    int end = offset + 2 * length;
    for (int at = offset; at < end; at += 2 * part) {
      plan.complexInverse(values, at, false);
    }
    for (int i = splits.length - 1; i >= 0; i--) {
      splits[i].apply(values, offset, end, false);
    }
  }
}
