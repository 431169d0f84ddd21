package org.acutance.imaging.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class BoxFilterTest {
  @Property(seed = "1", tries = 200)
  void givesTheMeanOfEachMirroredSquare(
      @ForAll @IntRange(min = 1, max = 12) int width,
      @ForAll @IntRange(min = 1, max = 12) int height,
      @ForAll @IntRange(max = 6) int radius,
      @ForAll Random random) {
    float[] plane = new float[width * height];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = random.nextFloat();
    }
    float[] means = new float[plane.length];
    int side = 2 * radius + 1;
    for (int i = 0; i < plane.length; i++) {
      for (int tap = 0; tap < side * side; tap++) {
        int x = Mirror.index(i % width + tap % side - radius, width);
        int y = Mirror.index(i / width + tap / side - radius, height);
        means[i] += plane[x + y * width] / (side * side);
      }
    }
    new BoxFilter(width, height, radius).apply(plane);
    assertThat(plane).containsExactly(means, within(1e-5f));
  }
}
