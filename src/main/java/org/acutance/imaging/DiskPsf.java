package org.acutance.imaging;

import java.util.function.Consumer;
import org.acutance.linalg.internal.Require;

/** A uniform disk. Each pixel holds the area of it that the disk covers. */
record DiskPsf(double radius) implements Psf {
  private static final int STRIPS_PER_PIXEL = 64;

  DiskPsf {
    Require.positive("the disk's radius", radius);
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    PsfLimits.checkWidth("the disk", 2 * radius, target.grid());
    // Any smaller disk lies within one pixel too, but could slip between the strips.
    double r = Math.max(radius, 0.5);
    Grid grid = PsfGrids.reaching(r - 0.5, r - 0.5, 0);
    return PsfGrids.toImage(PsfGrids.fill(grid, (x, y, z) -> covered(r, Math.abs(x), Math.abs(y))));
  }

  /** Strips run towards the rim rather than along it, where their length would change abruptly. */
  private static double covered(double radius, int x, int y) {
    int across = Math.min(x, y);
    int along = Math.max(x, y);
    double area = 0;
    for (int strip = 0; strip < STRIPS_PER_PIXEL; strip++) {
      double u = across - 0.5 + (strip + 0.5) / STRIPS_PER_PIXEL;
      double rim = Math.sqrt(Math.max(0, radius * radius - u * u));
      area += Math.max(0, Math.min(along + 0.5, rim) - Math.max(along - 0.5, -rim));
    }
    return area / STRIPS_PER_PIXEL;
  }
}
