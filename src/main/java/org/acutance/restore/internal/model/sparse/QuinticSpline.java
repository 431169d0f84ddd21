package org.acutance.restore.internal.model.sparse;

/**
 * The quintic B-spline, which carries the PSF between pixels. A cubic one is off by a hundredth of
 * the peak at a sigma of one pixel, which is far above the noise of a bright point.
 */
final class QuinticSpline {
  static final int TAPS = 6;

  /** The roots of z^4 + 26 z^3 + 66 z^2 + 26 z + 1 within the unit circle. */
  private static final double[] POLES = {-0.4305753470999738, -0.04309628820326465};

  private QuinticSpline() {}

  /** The weights of the knots -2 to 3 at a place t from 0 to 1. */
  static double[] weights(double t) {
    double s = 1 - t;
    return new double[] {outer(s), middle(s), inner(t), inner(s), middle(t), outer(t)};
  }

  private static double outer(double t) {
    return t * t * t * t * t / 120;
  }

  private static double middle(double t) {
    return (1 + t * (5 + t * (10 + t * (10 + t * (5 - 5 * t))))) / 120;
  }

  private static double inner(double t) {
    return (66 + t * t * (-60 + t * t * (30 - 10 * t))) / 120;
  }

  /** The derivatives of the {@link #weights} by t. */
  static double[] slopes(double t) {
    double s = 1 - t;
    return new double[] {
      -outerSlope(s), -middleSlope(s), innerSlope(t), -innerSlope(s), middleSlope(t), outerSlope(t)
    };
  }

  private static double outerSlope(double t) {
    return t * t * t * t / 24;
  }

  private static double middleSlope(double t) {
    return (1 + t * (4 + t * (6 + t * (4 - 5 * t)))) / 24;
  }

  private static double innerSlope(double t) {
    return t * (-24 + t * t * (24 - 10 * t)) / 24;
  }

  /** Turns a spline's coefficients along one axis into its samples. Each line wraps around. */
  static void sample(double[] values, int stride, int length) {
    int size = stride * length;
    int reach = 2 * stride;
    double[] wrapped = new double[size + 2 * reach];
    for (int first = 0; first < values.length; first += size) {
      System.arraycopy(values, first + size - reach, wrapped, 0, reach);
      System.arraycopy(values, first, wrapped, reach, size);
      System.arraycopy(values, first, wrapped, reach + size, reach);
      for (int i = 0; i < size; i++) {
        double near = wrapped[i + stride] + wrapped[i + reach + stride];
        double far = wrapped[i] + wrapped[i + 2 * reach];
        values[first + i] = (66 * wrapped[i + reach] + 26 * near + far) / 120;
      }
    }
  }

  /**
   * Turns the samples along one axis into the coefficients of the spline through them, by the
   * recursive filters of Unser, "Splines: A Perfect Fit for Signal and Image Processing". Each line
   * must end in a few zeros.
   */
  static void interpolate(double[] values, int stride, int length) {
    for (int line = 0; line < values.length / length; line++) {
      int first = line / stride * stride * length + line % stride;
      int last = first + (length - 1) * stride;
      for (double pole : POLES) {
        double carried = 0;
        for (int i = first; i <= last; i += stride) {
          carried = values[i] + pole * carried;
          values[i] = carried;
        }
        carried = 0;
        for (int i = last; i >= first; i -= stride) {
          carried = values[i] + pole * carried;
          values[i] = (1 - pole) * (1 - pole) * carried;
        }
      }
    }
  }
}
