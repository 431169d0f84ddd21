package org.acutance.io.internal.tiff;

/** A positive TIFF rational. */
record Fraction(long numerator, long denominator) {
  /** Some readers take the terms as signed. */
  private static final long LIMIT = Integer.MAX_VALUE;

  /** The resolution for a pixel size: the last convergent of its continued fraction that fits. */
  static Fraction reciprocalOf(double size) {
    double rest = Math.max(1.0 / LIMIT, Math.min(LIMIT, 1 / size));
    Fraction before = new Fraction(0, 1);
    Fraction best = new Fraction(1, 0);
    while (rest <= LIMIT && best.reciprocal() != size) {
      long term = (long) rest;
      Fraction next =
          new Fraction(
              term * best.numerator + before.numerator,
              term * best.denominator + before.denominator);
      if (next.numerator > LIMIT || next.denominator > LIMIT) {
        break;
      }
      before = best;
      best = next;
      rest = 1 / (rest - term);
    }
    return best.numerator == 0 ? new Fraction(1, LIMIT) : best;
  }

  double reciprocal() {
    return (double) denominator / numerator;
  }
}
