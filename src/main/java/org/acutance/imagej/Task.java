package org.acutance.imagej;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import ij.IJ;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeoutException;
import java.util.function.Function;
import org.acutance.restore.Monitor;

/**
 * Work under ImageJ's progress bar. It has a thread of its own, so Esc ends the command at once,
 * even in the middle of a long step; the work then stops at its next look at the monitor.
 */
final class Task implements Monitor {
  private static final int POLL_MILLIS = 100;

  private final String name;
  private final Set<String> logged = ConcurrentHashMap.newKeySet();
  private volatile double share;
  private volatile boolean cancelled;

  private Task(String name) {
    this.name = name;
  }

  /**
   * Returns when the work is done, and throws what it throws.
   *
   * @throws CancellationException if the user pressed Esc
   */
  static <T> T run(String name, Function<Monitor, T> work) {
    IJ.resetEscape();
    Task task = new Task(name);
    FutureTask<T> outcome = new FutureTask<>(() -> work.apply(task));
    Thread worker = new Thread(outcome, "Acutance: " + name);
    worker.setDaemon(true);
    worker.start();
    try {
      return task.await(outcome);
    } finally {
      task.cancelled = true;
      IJ.showProgress(1.0);
      IJ.showStatus("");
    }
  }

  @Override
  public void progress(double share) {
    this.share = share;
  }

  @Override
  public void notice(String message) {
    if (!cancelled && logged.add(message)) {
      IJ.log(name + ": " + message);
    }
  }

  @Override
  public boolean isCancelled() {
    return cancelled;
  }

  private <T> T await(Future<T> outcome) {
    while (!IJ.escapePressed()) {
      try {
        return outcome.get(POLL_MILLIS, MILLISECONDS);
      } catch (TimeoutException e) {
        IJ.showProgress(Math.min(share, 0.99)); // At 1 the bar would vanish.
        IJ.showStatus(name + ": " + (int) (100 * share) + "% (Esc cancels)");
      } catch (ExecutionException e) {
        if (e.getCause() instanceof Error error) {
          throw error;
        }
        throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        break;
      }
    }
    throw new CancellationException();
  }
}
