package org.acutance.restore.internal.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.FloatRange;
import org.acutance.imaging.Grid;

class GuidedFilterTest {
  private static final Grid GRID = new Grid(13, 9, 1);

  @Property(seed = "1", tries = 50)
  void aColourThatFollowsTheGuideFollowsAnyOtherBrightness(
      @ForAll @FloatRange(min = -2, max = 2) float slope, @ForAll Random random) {
    float[] guide = noise(random);
    float[] other = noise(random);
    assertThat(new GuidedFilter(GRID, guide, 0).predict(line(slope, guide), other))
        .containsExactly(line(slope, other), within(1e-3f));
  }

  @Property(seed = "2", tries = 50)
  void aGuideThatIsLostInNoiseLendsNoDetail(@ForAll Random random) {
    float[] guide = noise(random);
    float[] colour = line(1, guide);
    GuidedFilter filter = new GuidedFilter(GRID, guide, 1e4);
    assertThat(filter.predict(colour, noise(random)))
        .containsExactly(filter.predict(colour, noise(random)), within(1e-3f));
  }

  private static float[] noise(Random random) {
    float[] values = new float[GRID.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = random.nextFloat();
    }
    return values;
  }

  private static float[] line(float slope, float[] brightness) {
    float[] colour = new float[brightness.length];
    for (int i = 0; i < colour.length; i++) {
      colour[i] = 0.3f + slope * brightness[i];
    }
    return colour;
  }
}
