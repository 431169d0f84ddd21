package org.acutance.optim.internal.method;

import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;

/** One solve in progress. The driver decides when it ends. */
public interface Method {
  /** Sets a method up at x, an array that it may keep and change. */
  @FunctionalInterface
  interface Factory {
    Method start(Problem problem, double[] x, Budget budget);
  }

  /** Takes one step. */
  void step();

  /** How far the current iterate is from stationary. */
  double residual();

  /** The quantity that steps lower. */
  double merit();

  /** f at the iterate, which need not be the {@link #solution}, nor allowed by g. */
  double smoothValue();

  /** Whether something that neither residual nor merit shows is still changing. */
  default boolean isBusy() {
    return false;
  }

  /** The answer as it stands. */
  double[] solution();

  /** f + g at the {@link #solution}. Called once, when the solve has ended. */
  default double objective() {
    return merit();
  }
}
