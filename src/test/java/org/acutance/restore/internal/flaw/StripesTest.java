package org.acutance.restore.internal.flaw;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class StripesTest {
  private static final double[] SPREAD = {1 / 16.0, 4 / 16.0, 6 / 16.0, 4 / 16.0, 1 / 16.0};

  @Property(tries = 30, seed = "1")
  void knownOffsetsAreFoundButForTheirSlowestWaves(
      @ForAll @IntRange(min = 150, max = 300) int count, @ForAll long seed) {
    Random random = new Random(seed);
    double[] offsets =
        IntStream.range(0, count).mapToDouble(i -> 2 * random.nextGaussian()).toArray();
    float[] found = Stripes.offsets(lines(offsets, random), SPREAD);
    assertThat(found).hasSize(count);
    double left =
        IntStream.range(2, count - 1)
            .mapToDouble(i -> Math.pow(found[i] - found[i - 1] - offsets[i] + offsets[i - 1], 2))
            .average()
            .orElseThrow();
    // The steps between lines had a variance of 8.
    assertThat(left).isLessThan(0.8);
  }

  @Property(tries = 100, seed = "2")
  void noiseIsNotTakenForStripes(
      @ForAll @IntRange(min = 32, max = 200) int count, @ForAll long seed) {
    assertThat(Stripes.offsets(lines(new double[count], new Random(seed)), SPREAD)).isEmpty();
  }

  private static float[][] lines(double[] offsets, Random random) {
    float[][] lines = new float[offsets.length][100];
    for (int i = 0; i < lines.length; i++) {
      for (int j = 0; j < lines[i].length; j++) {
        lines[i][j] =
            (float) (offsets[i] + 40 * Math.sin(i / 9.0 + j / 7.0) + random.nextGaussian());
      }
    }
    return lines;
  }
}
