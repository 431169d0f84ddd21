package org.acutance.restore.internal.part;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.acutance.linalg.Threads;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/**
 * Does numbered jobs in a few lanes at once, which keeps processors busier than threads within one
 * job do. The calling thread is lane 0. It alone talks to the monitor and takes the results, with
 * each job's notices, in the jobs' order.
 */
public final class SideBySide<T> {
  private static final int POLL_MILLIS = 50;

  /** One of the jobs. Those that run at the same time have different lanes. */
  @FunctionalInterface
  public interface Job<T> {
    T run(int index, int lane, Tracker tracker);
  }

  private record Done<T>(T result, List<String> notices) {}

  private final int count;
  private final int lanes;
  private final int threads = Threads.available();
  private final Job<T> job;
  private final Tracker tracker;

  // The lanes share these under this object's lock.
  private final Map<Integer, Done<T>> done = new TreeMap<>();
  private final double[] shares;
  private int started;
  private int taken;
  private @Nullable Throwable failure;

  private volatile boolean stopped;

  private SideBySide(int count, int lanes, Job<T> job, Tracker tracker) {
    this.count = count;
    this.lanes = lanes;
    this.job = job;
    this.tracker = tracker;
    shares = new double[lanes];
  }

  /** Runs {@code count} jobs in up to so many lanes. No lane outlives the call. */
  public static <T> void run(int count, int lanes, Job<T> job, Tracker tracker, Consumer<T> taker) {
    if (Math.min(count, lanes) > 1) {
      new SideBySide<>(count, Math.min(count, lanes), job, tracker).lead(taker);
      return;
    }
    for (int index = 0; index < count; index++) {
      taker.accept(job.run(index, 0, tracker.part(index, count)));
    }
  }

  private void lead(Consumer<T> taker) {
    List<Thread> others = new ArrayList<>();
    for (int i = 1; i < lanes; i++) {
      int lane = i;
      others.add(new Thread(() -> follow(lane), "acutance-lane-" + lane));
    }
    try {
      others.forEach(Thread::start);
      while (taken < count) {
        Done<T> next = takeNext();
        if (next == null) {
          work(0);
        } else {
          next.notices.forEach(tracker.monitor()::notice);
          Threads.limit(Math.max(1, threads / lanes), () -> hand(next.result, taker));
        }
        report();
      }
    } finally {
      stopped = true;
      others.forEach(SideBySide::join);
    }
  }

  private static <T> T hand(T result, Consumer<T> taker) {
    taker.accept(result);
    return result;
  }

  private void follow(int lane) {
    try {
      while (!stopped && hasUnstarted()) {
        work(lane);
      }
    } catch (RuntimeException | Error e) {
      fail(e);
    }
  }

  /** Does the next job, or waits a little if there is none to do yet. */
  private void work(int lane) {
    int index = claim(lane);
    if (index < 0) {
      return;
    }
    List<String> notices = new ArrayList<>();
    // The jobs of a last, short round share the threads of the idle lanes.
    int abreast = Math.min(lanes, count - index / lanes * lanes);
    T result =
        Threads.limit(
            Math.max(1, threads / abreast),
            () -> job.run(index, lane, Tracker.of(monitorOf(lane, notices))));
    finish(index, lane, new Done<>(result, notices));
  }

  private Monitor monitorOf(int lane, List<String> notices) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        setShare(lane, share);
        if (lane == 0) {
          report();
        }
      }

      @Override
      public void notice(String message) {
        notices.add(message);
      }

      @Override
      public boolean isCancelled() {
        return lane == 0 ? tracker.monitor().isCancelled() : stopped;
      }
    };
  }

  /** Passes on the progress, and ends the work if it was cancelled or a lane has failed. */
  private void report() {
    tracker.reached(jobsDone() / count);
  }

  private synchronized double jobsDone() {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    double jobs = taken + done.size();
    for (double share : shares) {
      jobs += share;
    }
    return jobs;
  }

  /** The next job's index, or -1. Lanes do not run far ahead, for results take memory. */
  @SuppressWarnings("WaitNotInLoop") // The lanes call this in a loop.
  private synchronized int claim(int lane) {
    if (started < Math.min(count, taken + 2 * lanes)) {
      return started++;
    }
    try {
      if (lane > 0 || !done.containsKey(taken)) {
        wait(POLL_MILLIS);
      }
      return -1;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException("the restoration was interrupted");
    }
  }

  private synchronized boolean hasUnstarted() {
    return started < count;
  }

  private synchronized @Nullable Done<T> takeNext() {
    Done<T> next = done.remove(taken);
    if (next != null) {
      taken++;
      notifyAll();
    }
    return next;
  }

  private synchronized void setShare(int lane, double share) {
    shares[lane] = share;
  }

  private synchronized void finish(int index, int lane, Done<T> result) {
    done.put(index, result);
    shares[lane] = 0;
    notifyAll();
  }

  private synchronized void fail(Throwable thrown) {
    failure = failure == null ? thrown : failure;
    notifyAll();
  }

  private static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
