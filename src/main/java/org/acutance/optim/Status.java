package org.acutance.optim;

import java.util.Locale;

/** Why a solve ended. */
public enum Status {
  /** The residual is within the tolerance. */
  CONVERGED,
  ITERATION_LIMIT,
  TIME_LIMIT,
  /** No further progress was possible, as when the tolerance is below rounding error. */
  STALLED,
  CANCELLED;

  /** The spelling in reports, such as {@code iteration-limit}. */
  public String label() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
