package org.acutance.restore;

/** Follows a restoration, and can stop it. It is called on the restoring thread. */
public interface Monitor {
  /** Ignores everything. */
  Monitor SILENT = new Monitor() {};

  /** Hears what share of the work, from 0 to 1, is done. */
  default void progress(double share) {}

  /** Hears something that the user should know, as one line. */
  default void notice(String message) {}

  /** Asked often. Once true, the restoration ends in a {@code CancellationException}. */
  default boolean isCancelled() {
    return false;
  }
}
