package org.acutance.linalg.internal;

import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.acutance.linalg.Threads;
import org.jspecify.annotations.Nullable;

/**
 * Parallel loops. Work is cut into pieces by its size alone, and sums are added in order, so
 * results do not depend on the number of threads.
 */
public final class Parallel {
  /** Elements per piece of an elementwise loop: enough to pay for waking a thread. */
  private static final int BLOCK = 1 << 15;

  /** Multiplications per piece of a matrix loop, for the same reason. */
  static final long WORK_PER_PIECE = 1 << 17;

  private Parallel() {}

  /** One of a number of independent tasks. */
  @FunctionalInterface
  public interface Task {
    /** Tasks that run at the same time have different {@code worker}s: use it to pick scratch. */
    void run(int index, int worker);
  }

  /** A loop over the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** A sum over the indices from {@code from} up to, but without, {@code to}. */
  @FunctionalInterface
  public interface RangeSum {
    double sum(int from, int to);
  }

  /** Runs an elementwise loop over {@code length} elements. */
  public static void range(int length, Range body) {
    if (length <= BLOCK) {
      body.run(0, length);
    } else {
      tasks(blocks(length), (block, worker) -> body.run(block * BLOCK, end(block, length)));
    }
  }

  /** Runs a loop over {@code length} elements that takes about {@code work} multiplications. */
  public static void range(int length, long work, Range body) {
    pieces(length, (int) Math.min(length, 1 + work / WORK_PER_PIECE), body);
  }

  /** Runs a loop over {@code length} elements in {@code count} equal pieces. */
  static void pieces(int length, int count, Range body) {
    tasks(
        count,
        (piece, worker) ->
            body.run((int) ((long) length * piece / count), (int) (length * (piece + 1L) / count)));
  }

  /** Adds up an elementwise sum over {@code length} elements. */
  public static double sum(int length, RangeSum body) {
    if (length <= BLOCK) {
      return body.sum(0, length);
    }
    double[] parts = new double[blocks(length)];
    tasks(
        parts.length,
        (block, worker) -> parts[block] = body.sum(block * BLOCK, end(block, length)));
    double total = 0;
    for (double part : parts) {
      total += part;
    }
    return total;
  }

  /** Runs {@code count} tasks, with workers numbered below {@link Threads#available}. */
  public static void tasks(int count, Task task) {
    int workers = Math.min(count, Threads.available());
    if (workers <= 1) {
      for (int index = 0; index < count; index++) {
        task.run(index, 0);
      }
      return;
    }
    Job job = new Job(count, task);
    for (int helper = 1; helper < workers; helper++) {
      int worker = helper;
      ForkJoinPool.commonPool().execute(() -> job.work(worker));
    }
    job.work(0);
    job.await();
  }

  private static int blocks(int length) {
    return (length - 1) / BLOCK + 1;
  }

  private static int end(int block, int length) {
    return (int) Math.min(length, (block + 1L) * BLOCK);
  }

  /** The caller takes tasks too, so a busy pool slows a job down but never blocks it. */
  private static final class Job {
    private static final int SPINS_BEFORE_SLEEP = 4000;

    private final Thread caller = Thread.currentThread();
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger finished = new AtomicInteger();
    private final int count;
    private final Task task;
    private volatile @Nullable Throwable failure;

    Job(int count, Task task) {
      this.count = count;
      this.task = task;
    }

    void work(int worker) {
      for (int index = next.getAndIncrement(); index < count; index = next.getAndIncrement()) {
        try {
          if (failure == null) {
            task.run(index, worker);
          }
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        if (finished.incrementAndGet() == count && worker != 0) {
          LockSupport.unpark(caller);
        }
      }
    }

    void await() {
      for (int spins = 0; finished.get() < count; spins++) {
        if (spins < SPINS_BEFORE_SLEEP) {
          Thread.onSpinWait();
        } else {
          LockSupport.park(this);
        }
      }
      Throwable thrown = failure;
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
      if (thrown instanceof Error error) {
        throw error;
      }
    }
  }
}
