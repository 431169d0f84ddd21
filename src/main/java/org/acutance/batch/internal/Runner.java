package org.acutance.batch.internal;

import java.util.List;
import org.acutance.options.internal.Recipe;

/** Does the jobs of a {@link Plan}, on this machine or elsewhere. */
public interface Runner {
  /** Follows the jobs. Any thread may call it. */
  interface Listener {
    /** Hears what share of a job, from 0 to 1, is done. */
    default void progress(Job job, double share) {}

    default void notice(Job job, String message) {}

    void finished(Outcome outcome);
  }

  /** Returns when the listener has heard one outcome for each job. A failed job is no exception. */
  void run(Recipe recipe, List<Job> jobs, int threads, Listener listener);
}
