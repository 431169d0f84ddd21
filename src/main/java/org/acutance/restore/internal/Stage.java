package org.acutance.restore.internal;

import java.util.concurrent.CancellationException;
import org.acutance.restore.Monitor;

/** A stretch of the progress bar, from which a piece of work reports its own 0 to 1. */
public record Stage(Monitor monitor, double start, double end) {
  public static Stage of(Monitor monitor) {
    return new Stage(monitor, 0, 1);
  }

  /** The stretch between two shares of this one. */
  public Stage between(double from, double to) {
    return new Stage(monitor, at(from), at(to));
  }

  /** One of {@code count} equal stretches. */
  public Stage part(int index, int count) {
    return between((double) index / count, (index + 1.0) / count);
  }

  /** Reports progress, and ends the work here if it was cancelled. */
  public void reached(double share) {
    if (monitor.isCancelled()) {
      throw new CancellationException("the restoration was cancelled");
    }
    monitor.progress(at(share));
  }

  private double at(double share) {
    return start + (end - start) * share;
  }
}
