package org.acutance.spark;

import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.acutance.batch.internal.Failures;
import org.acutance.io.FileException;
import org.acutance.linalg.Threads;
import org.apache.spark.TaskContext;

/**
 * A task on its way to an executor.
 *
 * @param index its place among the tasks
 * @param repeated whether it was sent before
 * @param ioErrors how often it has met an I/O error
 */
record Attempt(Task<?> task, int index, boolean repeated, int ioErrors) {
  /** Gives a file server time to recover. */
  private static final Duration PAUSE_PER_ERROR = Duration.ofSeconds(2);

  /** A foreseen failure. It is returned, since one that is thrown would end the other tasks too. */
  record Failure(String message, boolean namesFile, boolean mayPass) {
    RuntimeException toException() {
      String[] fileAndReason = message.split(": ", 2);
      return namesFile
          ? new FileException(Path.of(fileAndReason[0]), fileAndReason[1])
          : new IllegalArgumentException(message);
    }
  }

  Attempt again() {
    return new Attempt(task, index, true, ioErrors);
  }

  Attempt afterIoError() {
    return new Attempt(task, index, true, ioErrors + 1);
  }

  /** The task's result or its {@link Failure}. For an executor. */
  Object run() {
    TaskContext context = TaskContext.get();
    LockSupport.parkNanos(PAUSE_PER_ERROR.multipliedBy(ioErrors).toNanos());
    if (repeated || context.attemptNumber() > 0) {
      task.clearUp();
    }
    try {
      return Threads.limit(context.cpus(), task::run);
    } catch (FileException | IllegalArgumentException e) {
      return new Failure(Failures.describe(e), e instanceof FileException, Failures.mayPass(e));
    }
  }
}
