package org.acutance.restore.internal.model.sparse;

/** The cubic B-spline, which carries both the PSF between pixels and the background. */
final class CubicSpline {
  static final int TAPS = 4;

  private static final double POLE = Math.sqrt(3) - 2;

  private CubicSpline() {}

  /** The weights of the knots -1, 0, 1 and 2 at a place t from 0 to 1. */
  static double[] weights(double t) {
    double s = 1 - t;
    return new double[] {
      s * s * s / 6, 2.0 / 3 - t * t * (2 - t) / 2, 2.0 / 3 - s * s * (2 - s) / 2, t * t * t / 6
    };
  }

  /** The derivatives of the {@link #weights} by t. */
  static double[] slopes(double t) {
    double s = 1 - t;
    return new double[] {-s * s / 2, t * (1.5 * t - 2), s * (2 - 1.5 * s), t * t / 2};
  }

  /** Turns a spline's coefficients along one axis into its samples. Each line wraps around. */
  static void sample(double[] values, int stride, int length) {
    int size = stride * length;
    double[] wrapped = new double[size + 2 * stride];
    for (int first = 0; first < values.length; first += size) {
      System.arraycopy(values, first + size - stride, wrapped, 0, stride);
      System.arraycopy(values, first, wrapped, stride, size);
      System.arraycopy(values, first, wrapped, stride + size, stride);
      for (int i = 0; i < size; i++) {
        values[first + i] = (wrapped[i] + 4 * wrapped[i + stride] + wrapped[i + 2 * stride]) / 6;
      }
    }
  }

  /**
   * Turns the samples along one axis into the coefficients of the spline through them, by the
   * recursive filter of Unser, "Splines: A Perfect Fit for Signal and Image Processing". Each line
   * must end in a few zeros.
   */
  static void interpolate(double[] values, int stride, int length) {
    for (int line = 0; line < values.length / length; line++) {
      int first = line / stride * stride * length + line % stride;
      int last = first + (length - 1) * stride;
      double carried = 0;
      for (int i = first; i <= last; i += stride) {
        carried = values[i] + POLE * carried;
        values[i] = carried;
      }
      carried = 0;
      for (int i = last; i >= first; i -= stride) {
        carried = POLE * (carried - values[i]);
        values[i] = 6 * carried;
      }
    }
  }
}
