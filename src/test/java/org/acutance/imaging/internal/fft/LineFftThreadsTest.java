package org.acutance.imaging.internal.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.visnow.jlargearrays.ConcurrencyUtils;

class LineFftThreadsTest {
  /** Powers of two and a prime, which JTransforms shares out in different ways. */
  @ParameterizedTest
  @ValueSource(ints = {8192, 65536, 8209})
  void aLongLineStaysOnTheCallersThread(int length) {
    AtomicInteger started = new AtomicInteger();
    ExecutorService counting =
        Executors.newCachedThreadPool(task -> new Thread(task, "fft-" + started.incrementAndGet()));
    ExecutorService pool = ConcurrencyUtils.getThreadPool();
    int threads = ConcurrencyUtils.getNumberOfThreads();
    ConcurrencyUtils.setThreadPool(counting);
    ConcurrencyUtils.setNumberOfThreads(4);
    double[] line = new double[2 * length];
    line[2] = 1;
    try {
      LineFft fft = new LineFft(length);
      fft.forward(line, 0);
      fft.inverse(line, 0);
    } finally {
      ConcurrencyUtils.setThreadPool(pool);
      ConcurrencyUtils.setNumberOfThreads(threads);
      counting.shutdown();
    }
    assertThat(line[2]).isCloseTo(length, within(1e-6));
    assertThat(started).hasValue(0);
  }
}
