package org.acutance.restore.internal.degrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DegraderTest {
  private static final int DRAWS = 40_000;

  @Test
  void blursAsDirectConvolutionDoes() {
    float[] kernel = {1, 2, 5};
    float[] row = {8, 0, 16, 24, 0, 40};
    Psf psf = Psfs.measured(Image.of(new Grid(3, 1, 1), kernel));
    Image blurred =
        new Degrader(psf, Boundary.PERIODIC, new Noise.Gaussian(0), 0)
            .degrade(Image.of(new Grid(6, 1, 1), row), notice -> {});
    for (int x = 0; x < 6; x++) {
      float expected = (row[(x + 1) % 6] + 2 * row[x] + 5 * row[(x + 5) % 6]) / 8;
      assertThat(blurred.plane(0, 0, 0)[x]).isCloseTo(expected, within(1e-5f));
    }
  }

  @Test
  void gaussianNoiseHasItsMeanAndDeviation() {
    double[] draws = draw(new Noise.Gaussian(3), 50);
    assertThat(StatUtils.mean(draws)).isCloseTo(50, within(0.06));
    assertThat(Math.sqrt(StatUtils.variance(draws))).isCloseTo(3, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 4, 9.9, 10, 37, 5000})
  void photonCountsArePoisson(double mean) {
    double[] counts =
        Arrays.stream(draw(new Noise.Photon(2, 100), 100 + 2 * mean))
            .map(v -> (v - 100) / 2)
            .sorted()
            .toArray();
    PoissonDistribution exact = new PoissonDistribution(mean);
    double distance = 0;
    for (int i = 1; i < DRAWS; i++) {
      if (counts[i] > counts[i - 1]) {
        distance =
            Math.max(
                distance,
                Math.abs((double) i / DRAWS - exact.cumulativeProbability((int) counts[i - 1])));
      }
    }
    // Kolmogorov's bound at a level of 0.1%.
    assertThat(distance).isPositive().isLessThan(1.95 / Math.sqrt(DRAWS));
  }

  private static double[] draw(Noise noise, double level) {
    NoiseSampler sampler = new NoiseSampler(noise, 1);
    return IntStream.range(0, DRAWS).mapToDouble(i -> sampler.observe(level)).toArray();
  }
}
