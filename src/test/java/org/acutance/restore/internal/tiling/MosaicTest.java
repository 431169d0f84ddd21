package org.acutance.restore.internal.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;

class MosaicTest {
  @Property(tries = 40, seed = "1")
  void tilesInAnyOrderGiveEachVoxelOnceAndFadeWithoutAStep(
      @ForAll @IntRange(min = 1, max = 120) int width,
      @ForAll @IntRange(min = 1, max = 120) int height,
      @ForAll @IntRange(min = 1, max = 70) int depth,
      @ForAll long seed) {
    Grid grid = new Grid(width, height, depth);
    Tiling tiling =
        Tiling.of(grid, 24, new Halo(8, 8, 8), new Grid(3, 3, 3), Boundary.UNKNOWN).faded();
    Image image = Image.of(grid, new float[grid.size()]);
    long[] written = {0};
    Mosaic mosaic =
        new Mosaic(
            tiling,
            (region, samples) -> {
              written[0] += samples.length;
              image.write(0, 0, region, samples);
            });
    List<Integer> order = new ArrayList<>(IntStream.range(0, tiling.count()).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    for (int tile : order) {
      // All tiles agree on a ramp, and each is off by its own column.
      Region share = tiling.share(tile);
      float[] samples = new float[share.grid().size()];
      for (int i = 0; i < samples.length; i++) {
        int row = i / share.grid().width();
        int y = share.y() + row % share.grid().height();
        samples[i] = 1 + y + 2 * (share.z() + row / share.grid().height()) + tiling.column(tile);
      }
      mosaic.add(tile, samples);
    }
    assertThat(written[0]).isEqualTo(grid.voxels());
    float[] all = image.read(0, 0, Region.all(grid));
    double worstRamp = 0;
    double steepest = 0;
    for (int i = 0; i < all.length; i++) {
      int row = i / width;
      worstRamp =
          Math.max(
              worstRamp, Math.abs(all[i] - all[i % width] - row % height - 2 * (row / height)));
      steepest = Math.max(steepest, i % width == 0 ? 0 : Math.abs(all[i] - all[i - 1]));
    }
    assertThat(all[0]).isEqualTo(1);
    assertThat(worstRamp).isLessThan(1e-3);
    assertThat(steepest).isLessThan(0.13);
  }
}
