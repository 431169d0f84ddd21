package org.acutance.optim;

import org.acutance.optim.internal.function.Box;
import org.acutance.optim.internal.function.L0Norm;
import org.acutance.optim.internal.function.L1Norm;
import org.acutance.optim.internal.function.MinimaxConcave;
import org.acutance.optim.internal.function.Weighted;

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

  /** mu times the sum of the absolute values. */
  public static Regularizer l1(double mu) {
    return new L1Norm(mu, false);
  }

  /** mu times the sum of the coordinates, none of which may be negative. */
  public static Regularizer nonnegativeL1(double mu) {
    return new L1Norm(mu, true);
  }

  /** Keeps each coordinate within its bounds, which may be infinite. */
  public static Regularizer box(double[] lower, double[] upper) {
    return new Box(lower, upper);
  }

  /**
   * The minimax concave penalty: mu |x_i| - x_i^2 / (2 gamma) up to |x_i| = gamma mu, and constant
   * from there, so that large coordinates are not shrunk.
   */
  public static Regularizer mcp(double mu, double gamma) {
    return new MinimaxConcave(mu, gamma);
  }

  /** Zero, for a problem that is all smooth. */
  public static Regularizer none() {
    return l1(0);
  }

  /** Multiplies each term by its weight. A weight of zero leaves a coordinate wholly free. */
  public static Regularizer weighted(Regularizer regularizer, double[] weights) {
    return new Weighted(regularizer, weights);
  }
}
