package org.acutance.report.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Numbers for people to read, the same in every locale. */
public final class Numbers {
  private Numbers() {}

  /** At most so many significant digits: 31.12, 0.005, 12345 or 3.1e-7. */
  public static String significant(double value, int digits) {
    return rounded(value, digits, false);
  }

  /** As {@link #significant}, with trailing zeros, so that a column lines up: 28.60. */
  public static String padded(double value, int digits) {
    return rounded(value, digits, value != 0);
  }

  private static String rounded(double value, int digits, boolean padded) {
    if (!Double.isFinite(value)) {
      return notFinite(value);
    }
    double size = Math.abs(value);
    if (size >= Math.pow(10, digits) && size < 1e7) {
      return fixed(value, 0);
    }
    BigDecimal rounded =
        BigDecimal.valueOf(value).round(new MathContext(digits)).stripTrailingZeros();
    if (padded) {
      rounded = rounded.setScale(rounded.scale() + digits - rounded.precision());
    }
    if (size == 0 || (size >= 1e-3 && size < 1e7)) {
      return rounded.toPlainString();
    }
    int exponent = rounded.precision() - rounded.scale() - 1;
    return rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent;
  }

  /** Exactly so many digits after the point. */
  public static String fixed(double value, int decimals) {
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_EVEN).toPlainString()
        : notFinite(value);
  }

  /** A length of time: 0.52 s, 47 s, 3 min 5 s or 2 h 10 min. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return fixed(seconds, seconds < 10 ? 2 : 0) + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }

  /** A count with its noun: 1 file, 2 files. */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  private static String notFinite(double value) {
    return Double.isNaN(value) ? "-" : value > 0 ? "inf" : "-inf";
  }
}
