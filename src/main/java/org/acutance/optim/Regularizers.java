package org.acutance.optim;

/** The built-in regularizers. */
public final class Regularizers {
  private Regularizers() {}

  /** mu times the number of nonzero coordinates. */
  public static Regularizer l0(double mu) {
    return new L0Norm(mu, false);
  }

  /** mu times the number of nonzero coordinates, none of which may be negative. */
  public static Regularizer nonnegativeL0(double mu) {
    return new L0Norm(mu, true);
  }
}
