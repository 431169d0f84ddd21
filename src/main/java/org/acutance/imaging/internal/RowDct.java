package org.acutance.imaging.internal;

/**
 * The orthonormal DCT across four rows, for all their columns at once. Every loop is short and
 * reads each array at the same index, which is the only shape that HotSpot vectorises.
 */
final class RowDct {
  static final int SIZE = 4;

  private static final double OUTER = basis(1, 0);
  private static final double INNER = basis(1, 1);

  private RowDct() {}

  private static double basis(int k, int i) {
    return Math.sqrt((k == 0 ? 1.0 : 2.0) / SIZE) * Math.cos(Math.PI * k * (i + 0.5) / SIZE);
  }

  /** The squared response of each basis vector at all the frequencies of an axis, in this order. */
  static double[][] powers(int[] frequencies) {
    int length = frequencies.length;
    double[][] powers = new double[SIZE][length];
    for (int i = 0; i < length; i++) {
      for (int k = 0; k < SIZE; k++) {
        // A basis vector is even or odd about its middle, so its response has one phase.
        double angle = Math.PI * frequencies[i] / length;
        double outer = k % 2 == 0 ? Math.cos(3 * angle) : Math.sin(3 * angle);
        double inner = k % 2 == 0 ? Math.cos(angle) : Math.sin(angle);
        double response = 2 * (basis(k, 0) * outer + basis(k, 1) * inner);
        powers[k][i] = response * response;
      }
    }
    return powers;
  }

  /** Overwrites the four coefficient rows from {@code first} on. */
  static void analyze(double[][] rows, double[][] out, int first) {
    fold(rows[0], rows[3], out[first], out[first + 1]);
    fold(rows[1], rows[2], out[first + 2], out[first + 3]);
    mix(0.5, 0.5, out[first], out[first + 2]);
    mix(OUTER, INNER, out[first + 1], out[first + 3]);
  }

  /**
   * Turns four coefficient rows, which it spoils, into rows. With {@code add}, the first three rows
   * are added to.
   */
  static void synthesize(double[][] in, int first, double[][] rows, boolean add) {
    mix(0.5, 0.5, in[first], in[first + 2]);
    mix(OUTER, INNER, in[first + 1], in[first + 3]);
    if (add) {
      addOuter(in[first], in[first + 1], rows[0], rows[3]);
      addInner(in[first + 2], in[first + 3], rows[1], rows[2]);
    } else {
      fold(in[first], in[first + 1], rows[0], rows[3]);
      fold(in[first + 2], in[first + 3], rows[1], rows[2]);
    }
  }

  private static void fold(double[] a, double[] b, double[] sum, double[] difference) {
    for (int i = 0; i < a.length; i++) {
      double x = a[i];
      double y = b[i];
      sum[i] = x + y;
      difference[i] = x - y;
    }
  }

  /** A reflection, and so its own inverse up to scale. */
  private static void mix(double p, double q, double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      double x = a[i];
      double y = b[i];
      a[i] = p * x + q * y;
      b[i] = q * x - p * y;
    }
  }

  private static void addOuter(double[] even, double[] odd, double[] top, double[] bottom) {
    for (int i = 0; i < even.length; i++) {
      double x = even[i];
      double y = odd[i];
      top[i] += x + y;
      bottom[i] = x - y;
    }
  }

  private static void addInner(double[] even, double[] odd, double[] upper, double[] lower) {
    for (int i = 0; i < even.length; i++) {
      double x = even[i];
      double y = odd[i];
      upper[i] += x + y;
      lower[i] += x - y;
    }
  }

  static void add(double weight, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * a[i];
    }
  }
}
