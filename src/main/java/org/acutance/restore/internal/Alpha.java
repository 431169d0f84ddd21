package org.acutance.restore.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.jspecify.annotations.Nullable;

/** Transparency is not light, so it is neither blurred nor restored. */
public final class Alpha {
  private static final int SAMPLES_PER_READ = 1 << 18;

  private Alpha() {}

  /** Copies the alpha channel in bounded memory, if there is one and a sink to take it. */
  public static void copy(ImageSource source, @Nullable ImageSink sink) {
    ImageInfo info = source.info();
    if (sink == null || !info.hasAlpha()) {
      return;
    }
    int alpha = info.channels() - 1;
    Grid grid = info.grid();
    int rows = Math.max(1, SAMPLES_PER_READ / grid.width());
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int z = 0; z < grid.depth(); z++) {
        for (int y = 0; y < grid.height(); y += rows) {
          Region band =
              new Region(0, y, z, new Grid(grid.width(), Math.min(rows, grid.height() - y), 1));
          sink.write(alpha, frame, band, source.read(alpha, frame, band));
        }
      }
    }
  }
}
