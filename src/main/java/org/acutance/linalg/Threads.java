package org.acutance.linalg;

import java.util.function.Supplier;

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
    if (threads < 1) {
      throw new IllegalArgumentException("threads must be at least 1, not " + threads);
    }
    int outer = LIMIT.get();
    LIMIT.set(threads);
    try {
      return work.get();
    } finally {
      LIMIT.set(outer);
    }
  }
}
