package org.acutance.restore.internal.survey;

import java.util.Arrays;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;

/**
 * Tells a kernel that is turned by half a circle, as code that correlates saves it. No power
 * spectrum shows that, but the right way round restores edges, and the wrong way smears each into
 * many. The energy is the same, so the sum of the gradient's magnitudes tells.
 */
final class Turning {
  /** The turned kernel must lower that sum by this share. */
  private static final double LEAST_GAIN = 0.025;

  /** A kernel is symmetric if turning it moves less than this share of its light. */
  private static final double SYMMETRIC = 0.1;

  private Turning() {}

  /** A plane turned about its origin, which is index n/2 of each axis. Even sides grow by one. */
  static Volume of(Volume kernel) {
    Grid grid = kernel.grid();
    Grid odd = new Grid(grid.width() | 1, grid.height() | 1, 1);
    Volume turned = Volume.zeros(odd);
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        turned.values()[odd.size() - 1 - odd.index(x, y, 0)] = kernel.get(x, y, 0);
      }
    }
    return turned;
  }

  static boolean isNeeded(Windows windows, Volume kernel, SpectrumFit fit) {
    Volume turned = of(kernel);
    double[] moved = of(turned).values();
    Vectors.addScaled(moved, -1, turned.values(), moved);
    if (Arrays.stream(moved).map(Math::abs).sum() < 2 * SYMMETRIC) {
      return false;
    }
    double[] gains = fit.scene.on(windows.fft);
    Arrays.setAll(gains, k -> gains[k] / (fit.blurPower[k] * gains[k] + fit.noiseVariance));
    Blur blur = Blur.of(kernel, windows.fft.grid(), Boundary.PERIODIC);
    double[] filtered = new double[blur.columns()];
    double[] restored = new double[blur.columns()];
    double given = 0;
    double other = 0;
    for (Windows.Window window : windows.all) {
      windows.fft.inverse(window.spectrum, Filter.of(gains), filtered, blur.scene());
      blur.applyAdjoint(filtered, restored);
      given += variation(restored, blur.scene().width());
      blur.apply(filtered, restored);
      other += variation(restored, blur.scene().width());
    }
    return other < (1 - LEAST_GAIN) * given;
  }

  private static double variation(double[] picture, int width) {
    double sum = 0;
    for (int i = width; i < picture.length; i++) {
      double alongX = picture[i] - picture[i - 1];
      double alongY = picture[i] - picture[i - width];
      sum += Math.sqrt(alongX * alongX + alongY * alongY);
    }
    return sum;
  }
}
