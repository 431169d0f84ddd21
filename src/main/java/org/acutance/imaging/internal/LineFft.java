package org.acutance.imaging.internal;

import org.jtransforms.fft.DoubleFFT_1D;

/** The unscaled complex FFT of one line, in place, on interleaved real and imaginary parts. */
final class LineFft {
  private final DoubleFFT_1D plan;

  LineFft(int length) {
    plan = new DoubleFFT_1D(length);
  }

  /** The least length from {@code least} up that transforms quickly. */
  static int fastLength(int least) {
    for (int length = least; ; length++) {
      int rest = length;
      for (int factor : new int[] {2, 3, 5}) {
        while (rest % factor == 0) {
          rest /= factor;
        }
      }
      if (rest == 1) {
        return length;
      }
    }
  }

  void forward(double[] values, int offset) {
    plan.complexForward(values, offset);
  }

  void inverse(double[] values, int offset) {
    plan.complexInverse(values, offset, false);
  }
}
