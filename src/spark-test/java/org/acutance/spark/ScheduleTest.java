package org.acutance.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

/** A make-believe cluster, on which task 0 kills its neighbours and task 1 never can be read. */
class ScheduleTest {
  @Property(tries = 200, seed = "1")
  void onlyTheBadTasksFailAndEachIsHeardOfOnce(
      @ForAll @IntRange(min = 2, max = 60) int count,
      @ForAll @IntRange(min = 1, max = 30) int wanted,
      @ForAll long seed) {
    List<Integer> done = new ArrayList<>();
    List<Integer> failed = new ArrayList<>();
    Schedule<Integer> schedule =
        new Schedule<>(
            IntStream.range(0, count).<Task<Integer>>mapToObj(i -> () -> i).toList(),
            Integer.class,
            new Schedule.Listener<>() {
              @Override
              public void done(Integer result, int index) {
                assertThat(result).isEqualTo(index);
                done.add(index);
              }

              @Override
              public void failed(RuntimeException failure, int index) {
                failed.add(index);
              }
            });
    Random random = new Random(seed);
    List<Schedule.Group> running = new ArrayList<>(schedule.next(wanted));
    while (schedule.isBusy()) {
      boolean deadly =
          running.stream()
              .flatMap(group -> group.open().stream().filter(Objects::nonNull))
              .anyMatch(attempt -> attempt.index() == 0);
      step(schedule, running.get(random.nextInt(running.size())), deadly, random);
      running.removeIf(group -> group.open().stream().allMatch(Objects::isNull));
      running.addAll(schedule.next(wanted));
    }
    assertThat(failed).containsExactlyInAnyOrder(0, 1);
    assertThat(done.stream().sorted()).isEqualTo(IntStream.range(2, count).boxed().toList());
  }

  private static void step(
      Schedule<Integer> schedule, Schedule.Group group, boolean deadly, Random random) {
    int place = random.nextInt(group.open().size());
    Attempt attempt = group.open().get(place);
    if (attempt == null) {
      return;
    }
    if (attempt.index() == 0 || (deadly && random.nextInt(4) == 0)) {
      schedule.aborted(group, new Exception("Task " + place + " in stage 3.0 failed 4 times"));
    } else if (attempt.index() == 1 || (attempt.ioErrors() < 2 && random.nextInt(4) == 0)) {
      schedule.replied(group, place, new Attempt.Failure("a.tif: stale handle", true, true));
    } else {
      schedule.replied(group, place, attempt.task().run());
    }
  }
}
