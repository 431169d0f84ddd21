package org.acutance.benchmark;

import java.util.Arrays;
import java.util.Random;
import org.jtransforms.fft.FloatFFT_2D;
import org.visnow.jlargearrays.ConcurrencyUtils;

/** The unit of time, a "pair": a real 1024x1024 float FFT and its inverse, on one thread. */
final class Yardstick {
  private static final int SIDE = 1024;
  private static final int WARM_UP_PAIRS = 100;
  private static final int TIMED_PAIRS = 21;

  private final FloatFFT_2D fft;
  private final float[] values = new float[SIDE * SIDE];

  Yardstick() {
    ConcurrencyUtils.setNumberOfThreads(1);
    fft = new FloatFFT_2D(SIDE, SIDE);
    Random random = new Random(1);
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    medianOf(WARM_UP_PAIRS);
  }

  /** What a pair takes now. */
  double seconds() {
    return medianOf(TIMED_PAIRS);
  }

  private double medianOf(int pairs) {
    double[] seconds = new double[pairs];
    for (int i = 0; i < pairs; i++) {
      long start = System.nanoTime();
      fft.realForward(values);
      fft.realInverse(values, true);
      seconds[i] = (System.nanoTime() - start) * 1e-9;
    }
    return median(seconds);
  }

  static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }
}
