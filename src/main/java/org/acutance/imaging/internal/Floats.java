package org.acutance.imaging.internal;

/** Short loops over whole arrays of one length, which HotSpot vectorises. */
public final class Floats {
  private Floats() {}

  public static void scale(float factor, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] *= factor;
    }
  }

  public static void multiply(float[] a, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] * b[i];
    }
  }

  /** out = a + factor * b. */
  public static void addScaled(float[] a, float factor, float[] b, float[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = a[i] + factor * b[i];
    }
  }

  /** Filters with the three taps (tap, 1 - 2 tap, tap). */
  public static void blend(float tap, float[] before, float[] here, float[] after, float[] out) {
    float own = 1 - 2 * tap;
    for (int i = 0; i < out.length; i++) {
      out[i] = own * here[i] + tap * (before[i] + after[i]);
    }
  }

  /**
   * out[i] = values[i + offset], or values[i] where that is outside. A loop over neighbours is
   * vectorised only if it reads such a copy.
   */
  public static float[] shifted(float[] values, int offset, float[] out) {
    int kept = values.length - Math.abs(offset);
    System.arraycopy(values, Math.max(offset, 0), out, Math.max(-offset, 0), kept);
    int end = offset > 0 ? kept : 0;
    System.arraycopy(values, end, out, end, Math.abs(offset));
    return out;
  }

  public static double sum(float[] values) {
    double sum = 0;
    for (float value : values) {
      sum += value;
    }
    return sum;
  }

  public static double dot(float[] a, float[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }
}
