package org.acutance.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import org.acutance.batch.internal.Failures;
import org.acutance.batch.internal.FileRestorer;
import org.acutance.batch.internal.Job;
import org.acutance.batch.internal.Outcome;
import org.acutance.io.internal.AtomicFile;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Recipe;
import org.jspecify.annotations.Nullable;

/** Restores a whole file on one executor, which writes the output itself. */
record FileTask(Given options, long heap, Job job) implements Task<Outcome> {
  /**
   * An attempt may die after it has written its output, so the next must be free to replace that.
   * It is the driver, beforehand, that sees to it that no file of the user's is there.
   */
  static FileTask of(Given options, long heap, Job job) {
    boolean replace = job.overwrite() || job.outputs().noneMatch(Files::exists);
    return new FileTask(
        options,
        heap,
        new Job(
            job.input().toAbsolutePath(),
            job.series(),
            job.bytes(),
            job.output().toAbsolutePath(),
            absolute(job.residual()),
            absolute(job.points()),
            absolute(job.psf()),
            absolute(job.reference()),
            replace,
            job.detailed()));
  }

  @Override
  public Outcome run() {
    try {
      // The notices reach the driver within the outcome.
      return new FileRestorer(Recipe.of(options), heap).attempt(job, outcome -> {});
    } catch (RuntimeException | OutOfMemoryError e) {
      if (Failures.mayPass(e)) {
        throw e;
      }
      return Outcome.failed(job, e);
    }
  }

  @Override
  public void clearUp() {
    job.outputs().forEach(AtomicFile::removeAbandonedOf);
  }

  private static @Nullable Path absolute(@Nullable Path path) {
    return path == null ? null : path.toAbsolutePath();
  }
}
