package org.acutance.restore.internal.part;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.acutance.restore.Monitor;
import org.junit.jupiter.api.Test;

class SideBySideTest {
  private static final class Log implements Monitor {
    final List<String> notices = new ArrayList<>();
    final List<Double> shares = new ArrayList<>();
    final Set<Thread> callers = new HashSet<>();
    double cancelAt = 2;

    @Override
    public synchronized void progress(double share) {
      callers.add(Thread.currentThread());
      shares.add(share);
    }

    @Override
    public synchronized void notice(String message) {
      callers.add(Thread.currentThread());
      notices.add(message);
    }

    @Override
    public synchronized boolean isCancelled() {
      callers.add(Thread.currentThread());
      return !shares.isEmpty() && shares.get(shares.size() - 1) >= cancelAt;
    }
  }

  private final Log log = new Log();

  @Test
  void resultsAndNoticesComeInOrderOnTheCallingThread() {
    List<Integer> results = new ArrayList<>();
    Phaser firstThree = new Phaser(3);
    SideBySide.run(
        20,
        3,
        (index, lane, tracker) -> {
          if (index < 3) {
            firstThree.arriveAndAwaitAdvance();
          }
          LockSupport.parkNanos(index * 7 % 5 * 1_000_000L);
          tracker.reached(0.5);
          tracker.monitor().notice("job " + index);
          return index;
        },
        Tracker.of(log),
        results::add);
    assertThat(results).isEqualTo(IntStream.range(0, 20).boxed().toList());
    assertThat(log.notices).isEqualTo(results.stream().map(index -> "job " + index).toList());
    assertThat(log.callers).containsExactly(Thread.currentThread());
    assertThat(log.shares).isSorted().endsWith(1.0);
  }

  @Test
  void failureInAnotherLaneReachesTheCaller() {
    assertThatThrownBy(
            () ->
                SideBySide.run(
                    4,
                    2,
                    (index, lane, tracker) -> {
                      while (lane == 0) {
                        tracker.reached(0);
                      }
                      throw new IllegalStateException("lane " + lane);
                    },
                    Tracker.of(Monitor.SILENT),
                    result -> {}))
        .hasMessage("lane 1");
  }

  @Test
  void cancellingEndsEveryLane() {
    log.cancelAt = 0.1;
    AtomicInteger running = new AtomicInteger();
    assertThatThrownBy(
            () ->
                SideBySide.run(
                    3,
                    3,
                    (index, lane, tracker) -> {
                      running.incrementAndGet();
                      try {
                        while (true) {
                          tracker.reached(0.9);
                        }
                      } finally {
                        running.decrementAndGet();
                      }
                    },
                    Tracker.of(log),
                    result -> {}))
        .isInstanceOf(CancellationException.class);
    assertThat(running).hasValue(0);
  }
}
