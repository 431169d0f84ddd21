package org.acutance.io.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/**
 * Walks an image in bands of whole rows, small enough for the cache unless its tiles are higher.
 */
public final class Bands {
  private static final int SAMPLES = 1 << 16;
  private static final int MOST_SAMPLES = 1 << 22;

  private Bands() {}

  /** Work on one band. */
  public interface Action {
    void run(int channel, int frame, Region band);
  }

  /** Visits every sample of a source once, each plane from top to bottom. */
  public static void forEach(ImageSource source, Action action) {
    ImageInfo info = source.info();
    Grid grid = info.grid();
    int tileRows = source instanceof InputFile file ? file.tileRows() : 1;
    int rows = Math.max(SAMPLES / grid.width(), Math.min(tileRows, MOST_SAMPLES / grid.width()));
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
