package org.acutance.optim.internal.newton;

import org.acutance.linalg.internal.ConjugateGradient;

/** What an inner solve needs to know in order to stop in time. */
public interface Budget {
  /** The residual at which the whole solve ends, or zero if another measure ends it. */
  double tolerance();

  int maxInnerIterations();

  /** Whether the solve was cancelled or is out of time. */
  boolean isInterrupted();

  /** The limits for conjugate gradients that should reach this accuracy. */
  default ConjugateGradient.Limits innerLimits(double accuracy) {
    return new ConjugateGradient.Limits(accuracy, maxInnerIterations(), this::isInterrupted);
  }
}
