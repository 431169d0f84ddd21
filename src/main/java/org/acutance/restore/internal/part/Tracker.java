package org.acutance.restore.internal.part;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.acutance.restore.Monitor;
import org.acutance.restore.Point;

/** A stretch of the progress bar, from which a piece of work reports its own 0 to 1. */
public record Tracker(Monitor monitor, double start, double end, StageLog log) {
  public static Tracker of(Monitor monitor) {
    return new Tracker(monitor, 0, 1, new StageLog());
  }

  /** The same stretch, with a log that begins now. */
  public Tracker withNewLog() {
    return new Tracker(monitor, start, end, new StageLog());
  }

  /** Logs the stage that has just ended. */
  public void finished(String name, String method, int iterations) {
    log.add(name, method, iterations);
  }

  /** The stretch between two shares of this one. */
  public Tracker between(double from, double to) {
    return new Tracker(monitor, at(from), at(to), log);
  }

  /** One of {@code count} equal stretches. */
  public Tracker part(int index, int count) {
    return between((double) index / count, (index + 1.0) / count);
  }

  /** Reports progress, and ends the work here if it was cancelled. */
  public void reached(double share) {
    if (monitor.isCancelled()) {
      throw new CancellationException("the restoration was cancelled");
    }
    monitor.progress(at(share));
  }

  /** A monitor whose progress fills this stretch. */
  public Monitor asMonitor() {
    return new Monitor() {
      @Override
      public void progress(double share) {
        monitor.progress(at(share));
      }

      @Override
      public void notice(String message) {
        monitor.notice(message);
      }

      @Override
      public void found(List<Point> points) {
        monitor.found(points);
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCancelled();
      }
    };
  }

  private double at(double share) {
    return start + (end - start) * share;
  }
}
