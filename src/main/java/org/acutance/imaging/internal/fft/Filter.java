package org.acutance.imaging.internal.fft;

import org.acutance.linalg.internal.Parallel;

/** Multiplies each frequency of an {@link Fft} spectrum by a number. */
@FunctionalInterface
public interface Filter {
  Filter IDENTITY =
      (in, out, from, to) -> System.arraycopy(in, 2 * from, out, 2 * from, 2 * (to - from));

  /** Filters the frequencies from {@code from} up to {@code to}. The arrays may be the same. */
  void apply(double[] in, double[] out, int from, int to);

  /** A filter with one real gain per frequency. */
  static Filter of(double[] gains) {
    return (in, out, from, to) -> {
      for (int k = from; k < to; k++) {
        out[2 * k] = gains[k] * in[2 * k];
        out[2 * k + 1] = gains[k] * in[2 * k + 1];
      }
    };
  }

  /** v'(C + ridge)v, from the spectrum of v and the gains of a convolution C. */
  static double quadraticForm(double[] gains, double ridge, double[] v) {
    return Parallel.sum(
        gains.length,
        (from, to) -> {
          double sum = 0;
          for (int k = from; k < to; k++) {
            sum += (gains[k] + ridge) * (v[2 * k] * v[2 * k] + v[2 * k + 1] * v[2 * k + 1]);
          }
          return sum;
        });
  }

  /** A filter whose real gains are the sums of these. */
  static Filter ofSum(double[] first, double[] second) {
    return (in, out, from, to) -> {
      for (int k = from; k < to; k++) {
        double gain = first[k] + second[k];
        out[2 * k] = gain * in[2 * k];
        out[2 * k + 1] = gain * in[2 * k + 1];
      }
    };
  }
}
