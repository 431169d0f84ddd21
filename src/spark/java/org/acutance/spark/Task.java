package org.acutance.spark;

/**
 * Work for an executor. It carries all that it needs but the files, and keeps no state, so it may
 * run anywhere and any number of times.
 */
interface Task<T> {
  T run();
}
