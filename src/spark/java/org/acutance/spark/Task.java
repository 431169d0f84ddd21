package org.acutance.spark;

/**
 * Work for an executor. It carries all that it needs but the files, and keeps no state, so it may
 * run anywhere and any number of times, even twice at once.
 */
interface Task<T> {
  T run();

  /** Removes what an attempt may have left when it was killed. */
  default void clearUp() {}
}
