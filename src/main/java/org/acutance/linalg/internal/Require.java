package org.acutance.linalg.internal;

/** Argument checks whose messages can be shown to a user as they are. */
public final class Require {
  private Require() {}

  public static double positive(String name, double value) {
    if (!(value > 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be a positive number, not " + value);
    }
    return value;
  }

  public static double nonnegative(String name, double value) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new IllegalArgumentException(name + " must be zero or a positive number, not " + value);
    }
    return value;
  }

  public static int atLeast(int least, String name, int value) {
    if (value < least) {
      throw new IllegalArgumentException(name + " must be at least " + least + ", not " + value);
    }
    return value;
  }

  public static double[] length(int length, String name, double[] values) {
    if (values.length != length) {
      throw new IllegalArgumentException(
          name + " must have " + length + " entries, not " + values.length);
    }
    return values;
  }

  public static double[] finite(String name, double[] values) {
    for (double value : values) {
      if (!Double.isFinite(value)) {
        throw new IllegalArgumentException(name + " must hold finite numbers, not " + value);
      }
    }
    return values;
  }
}
