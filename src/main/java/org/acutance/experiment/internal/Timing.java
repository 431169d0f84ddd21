package org.acutance.experiment.internal;

import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import org.acutance.restore.Monitor;

/**
 * Times rivals fairly: each first runs untimed, so that Java has compiled it, and a run that is
 * shorter than the warm-up keeps its best of three.
 *
 * @param warmUpSeconds how long a rival runs untimed; 0 also means no repeats
 */
public record Timing(double warmUpSeconds) {
  private static final int TRIES = 3;

  /** A monitor that cancels after so many seconds from now, or sooner on request. */
  public static Monitor deadline(double seconds, BooleanSupplier cancelled) {
    long start = System.nanoTime();
    return new Monitor() {
      @Override
      public boolean isCancelled() {
        return cancelled.getAsBoolean() || (System.nanoTime() - start) * 1e-9 >= seconds;
      }
    };
  }

  /** Repeats a run until the warm-up is over, which the run may learn from its monitor. */
  public void warmUp(Consumer<Monitor> run, BooleanSupplier cancelled) {
    Monitor timer = deadline(warmUpSeconds, cancelled);
    while (!timer.isCancelled()) {
      run.accept(timer);
    }
  }

  /**
   * The quickest outcome of a run, which is given its number from 0.
   *
   * @param seconds the time of an outcome, or infinity for a failure, which is not worth repeating
   */
  public <T> T best(IntFunction<T> run, ToDoubleFunction<T> seconds) {
    Monitor timer = deadline(warmUpSeconds, () -> false);
    T best = run.apply(0);
    boolean repeats = !timer.isCancelled() && Double.isFinite(seconds.applyAsDouble(best));
    for (int number = 1; repeats && number < TRIES; number++) {
      T again = run.apply(number);
      best = seconds.applyAsDouble(again) < seconds.applyAsDouble(best) ? again : best;
    }
    return best;
  }
}
