package org.acutance.io.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;

/** Walks an image in bands of whole rows, small enough to stay in the processor's cache. */
public final class Bands {
  private static final int SAMPLES = 1 << 16;

  private Bands() {}

  /** Work on one band. */
  public interface Action {
    void run(int channel, int frame, Region band);
  }

  /** Visits every sample once, each plane from top to bottom. */
  public static void forEach(ImageInfo info, Action action) {
    Grid grid = info.grid();
    int rows = Math.max(1, SAMPLES / grid.width());
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int z = 0; z < grid.depth(); z++) {
        for (int channel = 0; channel < info.channels(); channel++) {
          for (int y = 0; y < grid.height(); y += rows) {
            Grid band = new Grid(grid.width(), Math.min(rows, grid.height() - y), 1);
            action.run(channel, frame, new Region(0, y, z, band));
          }
        }
      }
    }
  }
}
