package org.acutance.imaging.internal.basis;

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
    evenCoefficients(rows[0], rows[1], rows[2], rows[3], out[first], out[first + 2]);
    oddCoefficient(OUTER, INNER, rows[0], rows[1], rows[2], rows[3], out[first + 1]);
    oddCoefficient(INNER, -OUTER, rows[0], rows[1], rows[2], rows[3], out[first + 3]);
  }

  /** Turns four coefficient rows into rows. It adds to the first three, and overwrites the last. */
  static void synthesize(double[][] in, int first, double[][] rows) {
    addOuter(in[first], in[first + 1], in[first + 2], in[first + 3], rows[0], rows[3]);
    addInner(in[first], in[first + 1], in[first + 2], in[first + 3], rows[1], rows[2]);
  }

  private static void evenCoefficients(
      double[] a, double[] b, double[] c, double[] d, double[] zeroth, double[] second) {
    for (int i = 0; i < a.length; i++) {
      double outer = 0.5 * (a[i] + d[i]);
      double inner = 0.5 * (b[i] + c[i]);
      zeroth[i] = outer + inner;
      second[i] = outer - inner;
    }
  }

  private static void oddCoefficient(
      double outer, double inner, double[] a, double[] b, double[] c, double[] d, double[] out) {
    for (int i = 0; i < a.length; i++) {
      out[i] = outer * (a[i] - d[i]) + inner * (b[i] - c[i]);
    }
  }

  private static void addOuter(
      double[] a, double[] b, double[] c, double[] d, double[] top, double[] bottom) {
    for (int i = 0; i < a.length; i++) {
      double even = 0.5 * (a[i] + c[i]);
      double odd = OUTER * b[i] + INNER * d[i];
      top[i] += even + odd;
      bottom[i] = even - odd;
    }
  }

  private static void addInner(
      double[] a, double[] b, double[] c, double[] d, double[] upper, double[] lower) {
    for (int i = 0; i < a.length; i++) {
      double even = 0.5 * (a[i] - c[i]);
      double odd = INNER * b[i] - OUTER * d[i];
      upper[i] += even + odd;
      lower[i] += even - odd;
    }
  }

  static void add(double weight, double[] a, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] += weight * a[i];
    }
  }
}
