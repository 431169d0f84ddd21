package org.acutance.experiment.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;

class TimingTest {
  private static final Timing ENDLESS = new Timing(Double.MAX_VALUE);
  private static final double FAILED = Double.POSITIVE_INFINITY;

  @Test
  void aQuickRunKeepsItsBestOfThree() {
    assertThat(best(ENDLESS, 5, 3, 4, 1)).isEqualTo(3);
    assertThat(best(ENDLESS, 5, FAILED, 6, 1)).isEqualTo(5);
  }

  @Test
  void aFailureIsNotRepeated() {
    assertThat(best(ENDLESS, FAILED, 1, 1)).isEqualTo(FAILED);
  }

  @Test
  void withoutAWarmUpThereIsOneRun() {
    List<Object> untimed = new ArrayList<>();
    new Timing(0).warmUp(untimed::add, () -> false);
    assertThat(untimed).isEmpty();
    assertThat(best(new Timing(0), 5, 1, 1)).isEqualTo(5);
  }

  @Test
  void theWarmUpRepeatsUntilItIsCancelled() {
    AtomicInteger runs = new AtomicInteger();
    ENDLESS.warmUp(timer -> runs.incrementAndGet(), () -> runs.get() == 7);
    assertThat(runs).hasValue(7);
  }

  private static double best(Timing timing, double... seconds) {
    return timing.best(number -> seconds[number], Double::doubleValue);
  }
}
