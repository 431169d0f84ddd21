package org.acutance.imaging.internal;

import java.util.function.Consumer;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;

/** Walks an image in bands of whole rows, so that a pass over it takes bounded memory. */
public final class Bands {
  /** So many samples stay in the cache. */
  private static final int SAMPLES = 1 << 16;

  private Bands() {}

  /** Work on one band. */
  public interface Action {
    void run(int channel, int frame, Region band);
  }

  /** The height of a band that stays in the cache. */
  public static int rows(Grid grid) {
    return rows(grid, SAMPLES);
  }

  /** The height of a band of at most so many samples, or of one row if that has more. */
  public static int rows(Grid grid, int samples) {
    return Math.max(1, samples / grid.width());
  }

  /** Visits a region plane by plane, each from top to bottom. */
  public static void forEach(Region region, int rows, Consumer<Region> action) {
    Grid grid = region.grid();
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y += rows) {
        Grid band = new Grid(grid.width(), Math.min(rows, grid.height() - y), 1);
        action.accept(new Region(region.x(), region.y() + y, region.z() + z, band));
      }
    }
  }

  /** Visits every plane of an image in the order that files store them. */
  public static void forEach(ImageInfo info, int rows, Action action) {
    for (int plane = 0; plane < info.planes(); plane++) {
      int channel = plane % info.channels();
      int z = plane / info.channels() % info.grid().depth();
      int frame = plane / info.channels() / info.grid().depth();
      forEach(Region.plane(info.grid(), z), rows, band -> action.run(channel, frame, band));
    }
  }
}
