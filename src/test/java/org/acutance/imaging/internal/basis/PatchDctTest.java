package org.acutance.imaging.internal.basis;

import static org.acutance.imaging.internal.Arrangements.dot;
import static org.acutance.imaging.internal.Arrangements.values;
import static org.acutance.imaging.internal.basis.PatchDct.BANDS;
import static org.acutance.imaging.internal.basis.PatchDct.SIDE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Arrangements;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;

class PatchDctTest {
  @Provide
  Arbitrary<Grid> grids() {
    return Arrangements.grids(70, 2);
  }

  @Property(seed = "1", tries = 20)
  void coefficientsAreTheTextbookDct(@ForAll("grids") Grid grid, @ForAll Random random) {
    Volume x = new Volume(grid, values(grid.size(), random));
    int y = random.nextInt(grid.height());
    int z = grid.depth() - 1;
    double[][] bands = new PatchDct(grid).rowOfPatches(x.values(), y, z);
    for (int band = 0; band < BANDS; band++) {
      double[] expected = new double[grid.width()];
      for (int left = 0; left < grid.width(); left++) {
        for (int i = 0; i < BANDS; i++) {
          int dx = i / SIDE;
          int dy = i % SIDE;
          double pixel = x.get((left + dx) % grid.width(), (y + dy) % grid.height(), z);
          expected[left] += basis(band / SIDE, dx) * basis(band % SIDE, dy) * pixel;
        }
      }
      assertThat(bands[band]).containsExactly(expected, within(1e-12));
    }
  }

  @Property(seed = "2", tries = 20)
  void frameIsTight(@ForAll("grids") Grid grid, @ForAll Random random) {
    double[] x = values(grid.size(), random);
    double[] out = new double[x.length];
    new PatchDct(grid).addEdited(x, null, (bands, guide, spare, start) -> {}, out);
    assertThat(out).containsExactly(x, within(1e-12));
  }

  @Property(seed = "3", tries = 20)
  void constantWeightsAreAConvolution(@ForAll("grids") Grid grid, @ForAll Random random) {
    double[] x = values(grid.size(), random);
    double[] weights = values(BANDS, random);
    double[] byPatches = new double[x.length];
    PatchDct.Edit weigh =
        (bands, guide, spare, start) -> {
          for (int band = 0; band < BANDS; band++) {
            Vectors.scale(weights[band], bands[band], bands[band]);
          }
        };
    new PatchDct(grid).addEdited(x, null, weigh, byPatches);
    Fft fft = new Fft(grid);
    fft.convolve(x, Filter.of(PatchDct.spectrum(weights, fft)), x);
    assertThat(byPatches).containsExactly(x, within(1e-10));
  }

  @Property(seed = "4", tries = 20)
  void guidedWeightsAreSymmetric(@ForAll("grids") Grid grid, @ForAll Random random) {
    double[] x = values(grid.size(), random);
    double[] y = values(grid.size(), random);
    double[] pilot = values(grid.size(), random);
    PatchDct.Edit weigh =
        (bands, guide, spare, start) -> {
          for (int band = 0; band < BANDS; band++) {
            Vectors.multiply(guide[band], bands[band], bands[band]);
          }
        };
    double[] px = new double[x.length];
    double[] py = new double[x.length];
    new PatchDct(grid).addEdited(x, pilot, weigh, px);
    new PatchDct(grid).addEdited(y, pilot, weigh, py);
    assertThat(dot(px, y)).isCloseTo(dot(x, py), within(1e-9));
  }

  @Property(seed = "5", tries = 20)
  void weightedAverageOfPatchesGivesThePictureBack(
      @ForAll("grids") Grid grid, @ForAll Random random) {
    double[] x = values(grid.size(), random);
    double[] weights = random.doubles(x.length, 0.1, 1).toArray();
    double[] out = new double[x.length];
    PatchDct patches = new PatchDct(grid);
    PatchDct.Edit weigh =
        (bands, guide, spare, start) -> {
          System.arraycopy(weights, start, spare, 0, spare.length);
          Arrays.stream(bands).forEach(band -> Vectors.multiply(spare, band, band));
        };
    patches.addEdited(x, null, weigh, out);
    patches.divideByCover(weights, out);
    assertThat(out).containsExactly(x, within(1e-10));
  }

  private static double basis(int k, int i) {
    return Math.sqrt((k == 0 ? 1.0 : 2.0) / SIDE) * Math.cos(Math.PI * k * (2 * i + 1) / 2 / SIDE);
  }
}
