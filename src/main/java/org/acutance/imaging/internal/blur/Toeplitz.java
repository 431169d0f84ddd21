package org.acutance.imaging.internal.blur;

import java.util.Arrays;

/**
 * Solves Hermitian, positive definite Toeplitz systems by Levinson's recursion. A batch of systems
 * runs in step, one in each lane, so that every inner loop vectorises.
 */
final class Toeplitz {
  static final int LANES = 128;

  /** One complex number per lane. */
  private static final class Lanes {
    final double[] re = new double[LANES];
    final double[] im = new double[LANES];

    /** Lanes beyond the end repeat the last number. */
    void load(double[] interleaved, int first) {
      for (int lane = 0; lane < LANES; lane++) {
        int at = Math.min(2 * (first + lane), interleaved.length - 2);
        re[lane] = interleaved[at];
        im[lane] = interleaved[at + 1];
      }
    }

    void store(double[] interleaved, int first) {
      for (int lane = 0; lane < Math.min(LANES, interleaved.length / 2 - first); lane++) {
        interleaved[2 * (first + lane)] = re[lane];
        interleaved[2 * (first + lane) + 1] = im[lane];
      }
    }

    void set(double real) {
      Arrays.fill(re, real);
      Arrays.fill(im, 0);
    }

    void set(Lanes other) {
      System.arraycopy(other.re, 0, re, 0, LANES);
      System.arraycopy(other.im, 0, im, 0, LANES);
    }
  }

  private final Lanes[] column;
  private final Lanes[] solution;

  /** Solves the leading system for the first unit vector, times the prediction error. */
  private final Lanes[] predictor;

  private final Lanes[] previous;
  private final Lanes miss = new Lanes();
  private final double[] error = new double[LANES];

  Toeplitz(int size) {
    column = lanes(size);
    solution = lanes(size);
    predictor = lanes(size);
    previous = lanes(size);
  }

  private static Lanes[] lanes(int size) {
    Lanes[] lanes = new Lanes[size];
    Arrays.setAll(lanes, i -> new Lanes());
    return lanes;
  }

  /**
   * Replaces b by the solution, in {@link #LANES} systems from number {@code first} on. In system
   * k, entry i of the matrix's first column, and of b, is the complex number at {@code [i][2k]}.
   */
  void solve(double[][] firstColumn, double[][] b, int first) {
    for (int n = 0; n < b.length; n++) {
      column[n].load(firstColumn[n], first);
      if (n == 0) {
        System.arraycopy(column[0].re, 0, error, 0, LANES);
        predictor[0].set(1);
      } else {
        extendPredictor(n);
      }
      miss.load(b[n], first);
      extend(solution, n, predictor);
    }
    for (int n = 0; n < b.length; n++) {
      solution[n].store(b[n], first);
    }
  }

  private void extendPredictor(int n) {
    for (int i = 0; i < n; i++) {
      previous[i].set(predictor[i]);
    }
    previous[n].set(0);
    miss.set(0);
    extend(predictor, n, previous);
    for (int lane = 0; lane < LANES; lane++) {
      error[lane] *= 1 - miss.re[lane] * miss.re[lane] - miss.im[lane] * miss.im[lane];
    }
  }

  /**
   * Makes x meet row n too, whose right side is in {@link #miss}, by adding the reversed conjugate
   * of a predictor: no other row sees that.
   */
  private void extend(Lanes[] x, int n, Lanes[] by) {
    for (int i = 0; i < n; i++) {
      Lanes entry = column[n - i];
      addProducts(-1, entry.re, x[i].re, 1, entry.im, x[i].im, miss.re);
      addProducts(-1, entry.re, x[i].im, -1, entry.im, x[i].re, miss.im);
    }
    for (int lane = 0; lane < LANES; lane++) {
      miss.re[lane] /= error[lane];
      miss.im[lane] /= error[lane];
    }
    x[n].set(0);
    for (int i = 0; i <= n; i++) {
      addProducts(1, miss.re, by[n - i].re, 1, miss.im, by[n - i].im, x[i].re);
      addProducts(1, miss.im, by[n - i].re, -1, miss.re, by[n - i].im, x[i].im);
    }
  }

  /** Adds s a b + t c d. */
  private static void addProducts(
      double s, double[] a, double[] b, double t, double[] c, double[] d, double[] sum) {
    for (int lane = 0; lane < sum.length; lane++) {
      sum[lane] += s * a[lane] * b[lane] + t * c[lane] * d[lane];
    }
  }
}
