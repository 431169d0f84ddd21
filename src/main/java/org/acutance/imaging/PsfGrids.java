package org.acutance.imaging;

import org.acutance.imaging.internal.Volume;

/** Builds kernels around their origin, which is index n/2 of each axis. */
final class PsfGrids {
  /** Beyond this, a size is a slip of the hand rather than a blur. */
  private static final long MAX_VOXELS = 1L << 27;

  private PsfGrids() {}

  /** A value for each offset from the origin, in voxels. */
  @FunctionalInterface
  interface Field {
    double at(int x, int y, int z);
  }

  /** The grid that reaches this far from its origin on both sides of each axis. */
  static Grid reaching(double x, double y, double z) {
    return checked(2 * Math.ceil(x) + 1, 2 * Math.ceil(y) + 1, 2 * Math.ceil(z) + 1);
  }

  static Grid checked(double width, double height, double depth) {
    if (width * height * depth > MAX_VOXELS) {
      throw new IllegalArgumentException("the PSF would be too large: check its size and units");
    }
    return new Grid((int) width, (int) height, (int) depth);
  }

  static Volume fill(Grid grid, Field field) {
    double[] values = new double[grid.size()];
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          values[grid.index(x, y, z)] =
              field.at(x - grid.width() / 2, y - grid.height() / 2, z - grid.depth() / 2);
        }
      }
    }
    return new Volume(grid, values);
  }

  /** A volume by offsets from one of its voxels, and zero outside it. */
  static Field around(Volume volume, int originX, int originY, int originZ) {
    Grid grid = volume.grid();
    return (x, y, z) ->
        isWithin(originX + x, grid.width())
                && isWithin(originY + y, grid.height())
                && isWithin(originZ + z, grid.depth())
            ? volume.get(originX + x, originY + y, originZ + z)
            : 0;
  }

  /** The kernel without its borders of exact zeros, and with the same origin. */
  static Volume trim(Volume kernel) {
    Grid grid = kernel.grid();
    int[] origin = {grid.width() / 2, grid.height() / 2, grid.depth() / 2};
    int[] size = {1, 1, 1};
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          if (kernel.get(x, y, z) != 0) {
            size[0] = Math.max(size[0], sideHolding(x - origin[0]));
            size[1] = Math.max(size[1], sideHolding(y - origin[1]));
            size[2] = Math.max(size[2], sideHolding(z - origin[2]));
          }
        }
      }
    }
    return fill(
        new Grid(size[0], size[1], size[2]), around(kernel, origin[0], origin[1], origin[2]));
  }

  static Image toImage(Volume kernel) {
    return Image.of(kernel.grid(), kernel.toFloats());
  }

  private static int sideHolding(int offset) {
    return offset < 0 ? -2 * offset : 2 * offset + 1;
  }

  private static boolean isWithin(int index, int length) {
    return index >= 0 && index < length;
  }
}
