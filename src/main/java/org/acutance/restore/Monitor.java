package org.acutance.restore;

import java.util.List;

/** Follows a restoration, and can stop it. It is called on the restoring thread. */
public interface Monitor {
  /** Ignores everything. */
  Monitor SILENT = new Monitor() {};

  /** Hears what share of the work, from 0 to 1, is done. */
  default void progress(double share) {}

  /** Hears something that the user should know, as one line. */
  default void notice(String message) {}

  /**
   * Hears the points that {@link Model#SPARSE} has found, some at a time and each once. Without
   * tiles, there is one call for each channel and frame that has any, from top to bottom.
   */
  default void found(List<Point> points) {}

  /** Asked often. Once true, the restoration ends in a {@code CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
