package org.acutance.imaging.internal.fft;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;

class StackConvolutionTest {
  @Property(tries = 30, seed = "1")
  void itIsTheCircularSumAndItsAdjoint(
      @ForAll @IntRange(min = 1, max = 14) int width,
      @ForAll @IntRange(min = 1, max = 10) int height,
      @ForAll @IntRange(min = 1, max = 7) int depth,
      @ForAll boolean adjoint,
      @ForAll long seed) {
    Random random = new Random(seed);
    Grid grid = StackConvolution.fastGrid(new Grid(width, height, depth));
    Region from = somewhereIn(grid, random);
    Region to = somewhereIn(grid, random);
    float[][] kernel = noise(grid, random);
    float[][] in = noise(from.grid(), random);
    float[][] out = noise(to.grid(), random);
    new StackConvolution(grid, kernel).apply(in, from, adjoint, out, to);
    int sign = adjoint ? -1 : 1;
    for (int z = 0; z < out.length; z++) {
      for (int i = 0; i < out[z].length; i++) {
        double sum = 0;
        for (int k = 0; k < in.length; k++) {
          for (int j = 0; j < in[k].length; j++) {
            int dx = to.x() + i % to.grid().width() - from.x() - j % from.grid().width();
            int dy = to.y() + i / to.grid().width() - from.y() - j / from.grid().width();
            float[] plane = kernel[Math.floorMod(sign * (to.z() + z - from.z() - k), grid.depth())];
            int row = Math.floorMod(sign * dy, grid.height()) * grid.width();
            sum += in[k][j] * plane[row + Math.floorMod(sign * dx, grid.width())];
          }
        }
        assertThat((double) out[z][i]).isCloseTo(sum, within(1e-4));
      }
    }
  }

  private static Region somewhereIn(Grid grid, Random random) {
    int x = random.nextInt(grid.width());
    int y = random.nextInt(grid.height());
    int z = random.nextInt(grid.depth());
    Grid size =
        new Grid(
            1 + random.nextInt(grid.width() - x),
            1 + random.nextInt(grid.height() - y),
            1 + random.nextInt(grid.depth() - z));
    return new Region(x, y, z, size);
  }

  private static float[][] noise(Grid grid, Random random) {
    float[][] planes = new float[grid.depth()][grid.width() * grid.height()];
    for (float[] plane : planes) {
      for (int i = 0; i < plane.length; i++) {
        plane[i] = random.nextFloat() - 0.5f;
      }
    }
    return planes;
  }
}
