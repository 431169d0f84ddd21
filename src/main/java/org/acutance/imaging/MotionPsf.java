package org.acutance.imaging;

import java.util.function.Consumer;
import org.acutance.linalg.internal.Require;

/**
 * A line through the origin. It is a box along the axis that it follows most closely, and is shared
 * linearly between neighbours across it: a level line of 9 pixels is 9 equal values.
 */
record MotionPsf(double length, double degrees) implements Psf {
  MotionPsf {
    Require.positive("the motion's length", length);
    if (!Double.isFinite(degrees)) {
      throw new IllegalArgumentException("the motion's angle must be a number, not " + degrees);
    }
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    PsfLimits.checkWidth("the motion", length, target.grid());
    double endX = length / 2 * Math.cos(Math.toRadians(degrees));
    double endY = -length / 2 * Math.sin(Math.toRadians(degrees)); // Rows count downwards.
    Grid grid = PsfGrids.reaching(Math.abs(endX) + 1, Math.abs(endY) + 1, 0);
    PsfGrids.Field line =
        Math.abs(endX) >= Math.abs(endY)
            ? (x, y, z) -> weight(x, y, Math.abs(endX), endY / endX)
            : (x, y, z) -> weight(y, x, Math.abs(endY), endX / endY);
    return PsfGrids.toImage(PsfGrids.trim(PsfGrids.fill(grid, line)));
  }

  private static double weight(int along, int across, double reach, double slope) {
    double from = Math.max(along - 0.5, -reach);
    double to = Math.min(along + 0.5, reach);
    double share = 1 - Math.abs(across - slope * (from + to) / 2);
    // The sine of a straight angle is not exactly zero, and must not widen the kernel.
    return to > from && share > 1e-9 ? (to - from) * share : 0;
  }
}
