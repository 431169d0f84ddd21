package org.acutance.restore.internal.estimate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/** The kernel's least squares, against sums over the pixels. */
class KernelSystemTest {
  private static final int SIDE = 5;

  @Property(tries = 10, seed = "1")
  void recoversTheKernelThatBlurredAScene(
      @ForAll @IntRange(min = 16, max = 31) int width,
      @ForAll @IntRange(min = 16, max = 31) int height) {
    Random random = new Random(width * 100L + height);
    Plane plane = new Plane(new Grid(width, height, 1));
    double[] scene = random.doubles(plane.grid.size(), -1, 1).toArray();
    double[] kernel = random.doubles(SIDE * SIDE, -1, 1).map(v -> Math.max(0, v)).toArray();

    double[] spectrum = plane.transform(scene);
    double[] correlation = plane.fft.newSpectrum();
    Plane.addCorrelation(spectrum, plane.transform(blur(scene, plane.grid, kernel)), correlation);
    Volume found =
        new KernelSystem(plane, Plane.power(spectrum), SIDE)
            .solve(plane.around(correlation, SIDE).values(), Shapes.point(SIDE), 200);
    assertThat(found.values()).containsExactly(kernel, within(1e-4));
  }

  private static double[] blur(double[] scene, Grid grid, double[] kernel) {
    double[] blurred = new double[scene.length];
    Arrays.setAll(
        blurred,
        i -> {
          double sum = 0;
          for (int k = 0; k < kernel.length; k++) {
            int x = Math.floorMod(i % grid.width() - k % SIDE + SIDE / 2, grid.width());
            int y = Math.floorMod(i / grid.width() - k / SIDE + SIDE / 2, grid.height());
            sum += kernel[k] * scene[grid.index(x, y, 0)];
          }
          return sum;
        });
    return blurred;
  }
}
