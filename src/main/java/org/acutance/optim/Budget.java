package org.acutance.optim;

/** What an inner solve needs to know in order to stop in time. */
interface Budget {
  /** The residual at which the whole solve ends. */
  double tolerance();

  int maxInnerIterations();

  /** Whether the solve was cancelled or is out of time. */
  boolean isInterrupted();
}
