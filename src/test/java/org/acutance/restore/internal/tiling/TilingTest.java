package org.acutance.restore.internal.tiling;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.RepeatingSource;
import org.junit.jupiter.api.Test;

class TilingTest {
  @Property(seed = "1", tries = 200, edgeCases = EdgeCasesMode.NONE)
  void coresCoverTheGridOnceAndKeepTheirHalo(
      @ForAll @IntRange(min = 1, max = 200) int width,
      @ForAll @IntRange(min = 1, max = 60) int height,
      @ForAll @IntRange(min = 1, max = 50) int depth,
      @ForAll @IntRange(min = 16, max = 70) int side,
      @ForAll @IntRange(min = 1, max = 30) int halo,
      @ForAll Boundary boundary) {
    Grid grid = new Grid(width, height, depth);
    Grid kernel = new Grid(7, 4, depth > 1 ? 3 : 1);
    Tiling tiling = Tiling.of(grid, side, new Halo(halo, halo, halo), kernel, boundary);
    boolean wraps = boundary == Boundary.PERIODIC && tiling.count() > 1;
    int[] owners = new int[grid.size()];
    for (int tile = 0; tile < tiling.count(); tile++) {
      Region core = tiling.core(tile);
      Region window = tiling.window(tile);
      assertThat(core.isInside(grid)).isTrue();
      assertThat(wraps || window.isInside(grid)).isTrue();
      assertThat(tiling.inWindow(tile, tiling.core(tile)).isInside(window.grid())).isTrue();
      int from = core.x() - halo;
      int to = core.x() + core.grid().width() + halo;
      boolean clamped = !wraps || width == 1;
      assertThat(window.x()).isLessThanOrEqualTo(clamped ? Math.max(0, from) : from);
      assertThat(window.x() + window.grid().width())
          .isGreaterThanOrEqualTo(clamped ? Math.min(width, to) : to);
      Grid box = core.grid();
      for (int i = 0; i < box.size(); i++) {
        int row = i / box.width();
        int y = core.y() + row % box.height();
        owners[grid.index(core.x() + i % box.width(), y, core.z() + row / box.height())]++;
      }
    }
    assertThat(Arrays.stream(owners).distinct()).containsExactly(1);
  }

  @Test
  void paddingLeavesTheKernelsOriginInPlace() {
    Volume kernel = new Volume(new Grid(2, 3, 1), new double[] {1, 2, 3, 4, 5, 6});
    Volume padded =
        Tiling.of(new Grid(300, 300, 1), 32, new Halo(9, 6, 4), kernel.grid(), Boundary.UNKNOWN)
            .padded(kernel);
    Grid grid = padded.grid();
    assertThat(grid.width()).isGreaterThan(2);
    assertThat(padded.get(grid.width() / 2, grid.height() / 2, 0)).isEqualTo(4);
    assertThat(Arrays.stream(padded.values()).sum()).isEqualTo(21);
  }

  @Test
  void aRegionPastTheEdgesShowsTheImageAgain() {
    Image image = Image.of(new Grid(3, 2, 1), new float[] {1, 2, 3, 4, 5, 6});
    assertThat(new RepeatingSource(image).read(0, 0, new Region(-2, -1, 0, new Grid(7, 2, 1))))
        .containsExactly(5, 6, 4, 5, 6, 4, 5, 2, 3, 1, 2, 3, 1, 2);
  }
}
