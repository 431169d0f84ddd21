package org.acutance.restore.internal.estimate;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** A number as a flag spells it, so that what is judged is exactly what can be typed again. */
record Typed(String text) {
  static Typed of(double value, int decimals) {
    BigDecimal rounded = BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP);
    return new Typed(rounded.stripTrailingZeros().toPlainString());
  }

  double value() {
    return Double.parseDouble(text);
  }

  @Override
  public String toString() {
    return text;
  }
}
