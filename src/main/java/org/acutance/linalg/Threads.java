package org.acutance.linalg;

import java.util.function.Supplier;
import org.acutance.linalg.internal.Require;

/** How many threads a computation may use. The number never changes a result. */
public final class Threads {
  private static final ThreadLocal<Integer> LIMIT =
      ThreadLocal.withInitial(Runtime.getRuntime()::availableProcessors);

  private Threads() {}

  /**
   * The limit for work started from this thread: all processors, unless {@link #limit} says less.
   */
  public static int available() {
    return LIMIT.get();
  }

  /**
   * Runs {@code work} on this thread, and lets it use {@code threads} threads, this one included.
   */
  public static <T> T limit(int threads, Supplier<T> work) {
    int outer = LIMIT.get();
    LIMIT.set(Require.atLeast(1, "threads", threads));
    try {
      return work.get();
    } finally {
      LIMIT.set(outer);
    }
  }
}
