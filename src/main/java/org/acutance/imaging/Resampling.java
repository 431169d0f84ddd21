package org.acutance.imaging;

import org.acutance.imaging.internal.Volume;

/**
 * Moves a kernel onto other voxels with the cubic of Keys (Cubic convolution interpolation for
 * digital image processing, 1981). Unlike linear interpolation, it does not widen the kernel.
 */
final class Resampling {
  private Resampling() {}

  /**
   * A kernel centred on a point of another.
   *
   * @param origin x, y and z of that point, as indices of the old kernel
   * @param steps the sides of a new voxel, in old voxels
   */
  static Volume of(Volume kernel, double[] origin, double[] steps) {
    Volume moved = kernel;
    for (int axis = 0; axis < 3; axis++) {
      moved = alongXThenTurned(moved, origin[axis], steps[axis]);
    }
    // The cubic undershoots beside a steep flank, and light is never negative.
    double[] values = moved.values();
    for (int i = 0; i < values.length; i++) {
      values[i] = Math.max(0, values[i]);
    }
    return moved;
  }

  /** Resamples x, and turns the axes so that y comes first. Three turns restore their order. */
  private static Volume alongXThenTurned(Volume kernel, double origin, double step) {
    Grid old = kernel.grid();
    double reach = Math.max(origin, old.width() - 1 - origin) / step;
    Grid grid = PsfGrids.checked(old.height(), old.depth(), 2 * Math.ceil(reach) + 1);
    Volume turned = Volume.zeros(grid);
    int rows = old.height() * old.depth();
    double width = Math.max(1, step); // Coarser voxels gather from all the finer ones.
    for (int x = 0; x < grid.depth(); x++) {
      int offset = x - grid.depth() / 2;
      double centre = origin + offset * step;
      int last = (int) Math.min(old.width() - 1, centre + 2 * width);
      for (int from = (int) Math.max(0, centre - 2 * width); from <= last; from++) {
        double weight = cubic(Math.abs(from - centre) / width);
        for (int row = 0; row < rows; row++) {
          turned.values()[row + rows * x] += weight * kernel.values()[from + old.width() * row];
        }
      }
    }
    return turned;
  }

  private static double cubic(double t) {
    if (t >= 2) {
      return 0;
    }
    return t <= 1 ? (1.5 * t - 2.5) * t * t + 1 : ((2.5 - 0.5 * t) * t - 4) * t + 2;
  }
}
