package org.acutance.spark;

import java.util.ArrayList;
import java.util.List;
import org.acutance.batch.internal.FileRestorer;
import org.acutance.batch.internal.Job;
import org.acutance.batch.internal.Outcome;
import org.acutance.batch.internal.Runner;
import org.acutance.io.FileException;
import org.acutance.io.internal.InputFile;
import org.acutance.options.internal.Recipe;

/**
 * Runs jobs on Spark. A file is one task, unless it is more than one core's share of all the work:
 * then its tiles are the tasks. Either way it gets the same tiles, and so the same pixels.
 */
final class SparkRunner implements Runner {
  @Override
  public void run(Recipe recipe, List<Job> jobs, int threads, Listener listener) {
    if (jobs.isEmpty()) {
      return;
    }
    try (Cluster cluster = new Cluster()) {
      long heap = cluster.heapPerTask();
      long share = jobs.stream().mapToLong(Job::bytes).sum() / cluster.slots();
      List<Job> whole = new ArrayList<>();
      List<Job> spread = new ArrayList<>();
      for (Job job : jobs) {
        // The tiles' tasks build the PSF from the options, so it must be known.
        boolean large = job.bytes() > share && !recipe.blur().isEstimated();
        (large && isReadByRegions(job) ? spread : whole).add(job);
      }
      cluster.run(
          whole.stream().map(job -> FileTask.of(recipe.portable(), heap, job)).toList(),
          Outcome.class,
          new Relay(whole, listener));
      for (Job job : spread) {
        TileEngine engine =
            new TileEngine(cluster, recipe, job.input().toAbsolutePath(), job.series());
        listener.finished(new FileRestorer(recipe, heap, () -> engine).restore(job, listener));
      }
    }
  }

  /** A file that cannot be read is left to a task, which says why. */
  private static boolean isReadByRegions(Job job) {
    try (InputFile input = InputFile.open(job.input(), job.series())) {
      return !input.isLoaded();
    } catch (FileException e) {
      return false;
    }
  }

  /** Passes on what became of the files that were one task each. */
  private record Relay(List<Job> jobs, Listener listener) implements Schedule.Listener<Outcome> {
    @Override
    public void done(Outcome remote, int index) {
      Job job = jobs.get(index);
      Outcome.Result result = remote.result();
      if (result != null) {
        result.notices().forEach(notice -> listener.notice(job, notice));
      }
      listener.finished(new Outcome(job, result, remote.error()));
    }

    @Override
    public void failed(RuntimeException failure, int index) {
      listener.finished(Outcome.failed(jobs.get(index), failure));
    }

    @Override
    public void retrying(RuntimeException failure, int index) {
      listener.notice(jobs.get(index), "trying again after " + failure.getMessage());
    }
  }
}
