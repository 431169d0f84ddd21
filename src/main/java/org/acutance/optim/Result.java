package org.acutance.optim;

import java.util.List;

/** What a solve found, and why it ended. Check {@link #status} before trusting {@link #x}. */
public final class Result {
  private final double[] x;
  private final double objective;
  private final Status status;
  private final List<Progress> trace;

  Result(double[] x, double objective, Status status, List<Progress> trace) {
    this.x = x;
    this.objective = objective;
    this.status = status;
    this.trace = List.copyOf(trace);
  }

  /** The solution. The array is the caller's. */
  public double[] x() {
    return x;
  }

  /** f + g at {@link #x}. */
  public double objective() {
    return objective;
  }

  /** Why the solve ended. */
  public Status status() {
    return status;
  }

  /** The number of steps taken. */
  public int iterations() {
    return last().iteration();
  }

  /** The last residual. */
  public double residual() {
    return last().residual();
  }

  /** The time that the iterations took. */
  public double seconds() {
    return last().seconds();
  }

  /** The start and every iteration after it. */
  public List<Progress> trace() {
    return trace;
  }

  private Progress last() {
    return trace.get(trace.size() - 1);
  }
}
