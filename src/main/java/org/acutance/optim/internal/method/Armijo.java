package org.acutance.optim.internal.method;

import java.util.function.DoubleUnaryOperator;

/** The backtracking line search. */
final class Armijo {
  private static final double SHORTEST = 1e-15;

  /** Near a solution the required decrease is below the function's own rounding error. */
  static final double ROUNDING = 16 * Math.ulp(1.0);

  private Armijo() {}

  /**
   * The first t of 1, shrink, shrink^2, ... with valueAt(t) &lt;= value - t * decrease, or else 0.
   * The last call of {@code valueAt} is at the t returned, so it may leave its work in place.
   */
  static double search(DoubleUnaryOperator valueAt, double value, double decrease, double shrink) {
    double t = 1;
    while (!(valueAt.applyAsDouble(t) <= value - t * decrease + ROUNDING * Math.abs(value))
        && t > 0) {
      t = t * shrink < SHORTEST ? 0 : t * shrink;
    }
    return t;
  }
}
