package org.acutance.restore.internal.survey;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/** Amended kernels, held to their moments. */
class AmendmentTest {
  @Property(tries = 100, seed = "1")
  void narrowingKeepsTheLightAndItsCentreAndScalesTheSpread(
      @ForAll @IntRange(min = 9, max = 20) int width,
      @ForAll @DoubleRange(min = 0.4, max = 1) double share,
      @ForAll long seed) {
    Volume kernel = kernel(width, 11, seed);
    Volume narrowed = new Amendment(share, false).applyTo(kernel);
    assertThat(moment(narrowed, 0, 0)).isCloseTo(1, within(1e-12));
    assertThat(moment(narrowed, 1, 0)).isCloseTo(moment(kernel, 1, 0), within(0.1));
    // Sharing a value between two pixels adds up to a quarter to the variance.
    assertThat(variance(narrowed)).isCloseTo(share * share * variance(kernel), within(0.35));
  }

  @Property(tries = 100, seed = "2")
  void turningNegatesTheOddMomentsAboutTheOrigin(
      @ForAll @IntRange(min = 1, max = 8) int width,
      @ForAll @IntRange(min = 1, max = 8) int height,
      @ForAll long seed) {
    Volume kernel = kernel(width, height, seed);
    Volume turned = new Amendment(1, true).applyTo(kernel);
    for (int i = 0; i < 9; i++) {
      double sign = Math.pow(-1, i % 3 + i / 3);
      assertThat(moment(turned, i % 3, i / 3))
          .isCloseTo(sign * moment(kernel, i % 3, i / 3), within(1e-10));
    }
  }

  private static Volume kernel(int width, int height, long seed) {
    double[] values = new Random(seed).doubles(width * height, 0.1, 1).toArray();
    double sum = Arrays.stream(values).sum();
    return new Volume(
        new Grid(width, height, 1), Arrays.stream(values).map(value -> value / sum).toArray());
  }

  private static double variance(Volume kernel) {
    return moment(kernel, 2, 0) - Math.pow(moment(kernel, 1, 0), 2);
  }

  private static double moment(Volume kernel, int ofX, int ofY) {
    Grid grid = kernel.grid();
    double sum = 0;
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        sum +=
            kernel.get(x, y, 0)
                * Math.pow(x - grid.width() / 2, ofX)
                * Math.pow(y - grid.height() / 2, ofY);
      }
    }
    return sum;
  }
}
