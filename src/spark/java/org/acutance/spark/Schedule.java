package org.acutance.spark;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides which tasks go to Spark next, and which get another chance.
 *
 * <p>They go in groups, a Spark job for each, because Spark finds a straggler by comparing the
 * tasks of one job. But it also ends a whole job when one task has failed too often. The others are
 * then sent again. The suspect waits until all else is done and runs alone, since it may only have
 * shared its executors with a task that killed them.
 */
final class Schedule<T> {
  private static final int GROUP = 8;
  private static final int MOST_IO_ERRORS = 3;

  /** Spark names the task in its message only. */
  private static final Pattern SUSPECT = Pattern.compile("Task (\\d+) in stage \\S+ failed");

  /** Hears what becomes of each task, by its index. To throw is to end all the tasks. */
  interface Listener<T> {
    void done(T result, int index);

    default void failed(RuntimeException failure, int index) {
      throw failure;
    }

    default void retrying(RuntimeException failure, int index) {}
  }

  /** The tasks of one Spark job. Each place is emptied when its reply is in. */
  record Group(List<@Nullable Attempt> open, boolean isLastChance) {}

  private final Class<T> type;
  private final Listener<T> listener;
  private final Queue<Attempt> waiting = new ArrayDeque<>();
  private final Queue<Attempt> suspects = new ArrayDeque<>();
  private int underWay;

  Schedule(List<? extends Task<T>> tasks, Class<T> type, Listener<T> listener) {
    this.type = type;
    this.listener = listener;
    tasks.forEach(task -> waiting.add(new Attempt(task, waiting.size(), false, 0)));
  }

  boolean isBusy() {
    return underWay > 0;
  }

  /** The groups to start now, to have about so many tasks under way. */
  List<Group> next(int wanted) {
    List<Group> groups = new ArrayList<>();
    while (underWay < wanted && !waiting.isEmpty()) {
      // The last group takes the remainder, so that no task is left without others to compare with.
      groups.add(take(waiting, waiting.size() < 2 * GROUP ? waiting.size() : GROUP, false));
    }
    if (underWay == 0 && !suspects.isEmpty()) {
      groups.add(take(suspects, 1, true));
    }
    return groups;
  }

  void replied(Group group, int place, Object reply) {
    Attempt attempt = close(group, place);
    if (attempt == null) {
      return;
    }
    if (!(reply instanceof Attempt.Failure failure)) {
      listener.done(type.cast(reply), attempt.index());
    } else if (failure.mayPass() && attempt.ioErrors() + 1 < MOST_IO_ERRORS) {
      listener.retrying(failure.toException(), attempt.index());
      waiting.add(attempt.afterIoError());
    } else {
      listener.failed(failure.toException(), attempt.index());
    }
  }

  /**
   * Spark gave up on a group. If it names no task, the cluster has failed, and all are suspects.
   */
  void aborted(Group group, Throwable cause) {
    String reason = String.valueOf(cause.getMessage()).lines().findFirst().orElse("");
    Matcher suspect = SUSPECT.matcher(reason);
    int named = suspect.find() ? Integer.parseInt(suspect.group(1)) : -1;
    for (int place = 0; place < group.open().size(); place++) {
      Attempt attempt = close(group, place);
      if (attempt != null && group.isLastChance()) {
        attempt.task().clearUp();
        listener.failed(
            new UncheckedIOException("Spark gave up: " + reason, new IOException(cause)),
            attempt.index());
      } else if (attempt != null) {
        (named < 0 || named == place ? suspects : waiting).add(attempt.again());
      }
    }
  }

  private Group take(Queue<Attempt> queue, int count, boolean isLastChance) {
    List<@Nullable Attempt> attempts = new ArrayList<>();
    while (attempts.size() < count) {
      attempts.add(queue.remove());
    }
    underWay += count;
    return new Group(attempts, isLastChance);
  }

  private @Nullable Attempt close(Group group, int place) {
    Attempt attempt = group.open().set(place, null);
    underWay -= attempt == null ? 0 : 1;
    return attempt;
  }
}
