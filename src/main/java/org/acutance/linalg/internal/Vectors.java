package org.acutance.linalg.internal;

import java.util.Arrays;

/** Threaded arithmetic on whole vectors. An output may be one of the inputs. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    return Parallel.sum(a.length, (from, to) -> dot(a, b, from, to));
  }

  /** The dot product over a range, on the calling thread. */
  public static double dot(double[] a, double[] b, int from, int to) {
    // HotSpot may not reorder a floating-point sum, so four are run side by side.
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[i];
      s1 += a[i + 1] * b[i + 1];
      s2 += a[i + 2] * b[i + 2];
      s3 += a[i + 3] * b[i + 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  public static double norm(double[] a) {
    return Math.sqrt(dot(a, a));
  }

  /** out = a + factor * b. */
  public static void addScaled(double[] a, double factor, double[] b, double[] out) {
    Parallel.range(
        a.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = a[i] + factor * b[i];
          }
        });
  }

  /** out = factor * a. */
  public static void scale(double factor, double[] a, double[] out) {
    Parallel.range(
        a.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = factor * a[i];
          }
        });
  }

  /** out = a * b, element by element. */
  public static void multiply(double[] a, double[] b, double[] out) {
    Parallel.range(
        a.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = a[i] * b[i];
          }
        });
  }

  public static void copy(double[] a, double[] out) {
    Parallel.range(a.length, (from, to) -> System.arraycopy(a, from, out, from, to - from));
  }

  public static double sum(double[] a) {
    return Parallel.sum(
        a.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += a[i];
          }
          return sum;
        });
  }

  public static int countNonzeros(double[] a) {
    int count = 0;
    for (double value : a) {
      count += value != 0 ? 1 : 0;
    }
    return count;
  }

  /** The norm of a vector whose squares may overflow or underflow. */
  public static double safeNorm(double[] a) {
    double largest = maxAbs(a);
    if (largest == 0 || !Double.isFinite(largest)) {
      return largest;
    }
    double sum = 0;
    for (double value : a) {
      sum += (value / largest) * (value / largest);
    }
    return largest * Math.sqrt(sum);
  }

  public static double maxAbs(double[] a) {
    double largest = 0;
    for (double value : a) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  /** The entries at these indices. */
  public static double[] gather(double[] a, int[] indices) {
    double[] part = new double[indices.length];
    for (int k = 0; k < part.length; k++) {
      part[k] = a[indices[k]];
    }
    return part;
  }

  /** A vector with these entries at these indices, and zeros elsewhere. */
  public static double[] scatter(double[] part, int[] indices, int length) {
    double[] a = new double[length];
    for (int k = 0; k < part.length; k++) {
      a[indices[k]] = part[k];
    }
    return a;
  }

  public static double[] filled(int length, double value) {
    double[] a = new double[length];
    Arrays.fill(a, value);
    return a;
  }
}
