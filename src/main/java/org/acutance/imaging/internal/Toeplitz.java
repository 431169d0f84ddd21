package org.acutance.imaging.internal;

/** Solves Hermitian, positive definite Toeplitz systems by Levinson's recursion. */
final class Toeplitz {
  /** Complex numbers, with the real and imaginary parts apart. */
  private static final class Line {
    final double[] re;
    final double[] im;

    Line(int size) {
      re = new double[size];
      im = new double[size];
    }
  }

  private final Line column;
  private final Line solution;

  /** Solves the leading system for the first unit vector, times the prediction error. */
  private final Line predictor;

  private final Line previous;

  Toeplitz(int size) {
    column = new Line(size);
    solution = new Line(size);
    predictor = new Line(size);
    previous = new Line(size);
  }

  /**
   * Replaces b by the solution. Entry i of the matrix's first column, and of b, is the complex
   * number at {@code [i][at]} and {@code [i][at + 1]}.
   */
  void solve(double[][] firstColumn, double[][] b, int at) {
    double error = firstColumn[0][at];
    predictor.re[0] = 1;
    for (int n = 0; n < b.length; n++) {
      column.re[n] = firstColumn[n][at];
      column.im[n] = firstColumn[n][at + 1];
      if (n > 0) {
        System.arraycopy(predictor.re, 0, previous.re, 0, n);
        System.arraycopy(predictor.im, 0, previous.im, 0, n);
        previous.re[n] = 0;
        previous.im[n] = 0;
        extend(predictor, n, 0, 0, previous, error);
        error *= 1 - predictor.re[n] * predictor.re[n] - predictor.im[n] * predictor.im[n];
      }
      extend(solution, n, b[n][at], b[n][at + 1], predictor, error);
    }
    for (int i = 0; i < b.length; i++) {
      b[i][at] = solution.re[i];
      b[i][at + 1] = solution.im[i];
    }
  }

  /**
   * Makes x meet row n too, by adding the reversed conjugate of a predictor: no other row sees it.
   */
  private void extend(Line x, int n, double wantedRe, double wantedIm, Line by, double error) {
    double re = wantedRe;
    double im = wantedIm;
    for (int i = 0; i < n; i++) {
      re -= column.re[n - i] * x.re[i] - column.im[n - i] * x.im[i];
      im -= column.re[n - i] * x.im[i] + column.im[n - i] * x.re[i];
    }
    re /= error;
    im /= error;
    x.re[n] = 0;
    x.im[n] = 0;
    for (int i = 0; i <= n; i++) {
      x.re[i] += re * by.re[n - i] + im * by.im[n - i];
      x.im[i] += im * by.re[n - i] - re * by.im[n - i];
    }
  }
}
