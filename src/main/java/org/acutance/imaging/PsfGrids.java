package org.acutance.imaging;

import org.acutance.imaging.internal.Centred;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/** Builds kernels around their origin, which is index n/2 of each axis. */
final class PsfGrids {
  /** Beyond this, a size is a slip of the hand rather than a blur. */
  static final long MAX_VOXELS = 1L << 27;

  /** A border brighter than this share of the centre would leave a step that rings, if cut. */
  private static final double FAINT = 1e-3;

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

  static int[] origin(Grid grid) {
    return new int[] {grid.width() / 2, grid.height() / 2, grid.depth() / 2};
  }

  /** The kernel without its borders of exact zeros, and with the same origin. */
  static Volume trim(Volume kernel) {
    Grid grid = kernel.grid();
    int[] origin = origin(grid);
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
    return cropAroundOrigin(kernel, new Grid(size[0], size[1], size[2]));
  }

  /** A kernel without the faint borders that hold a share of its light, on each axis. */
  static Volume trimFaint(Volume kernel, double share) {
    Grid grid = kernel.grid();
    double[] alongX = new double[grid.width()];
    double[] alongY = new double[grid.height()];
    double[] alongZ = new double[grid.depth()];
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          alongX[x] += kernel.get(x, y, z);
          alongY[y] += kernel.get(x, y, z);
          alongZ[z] += kernel.get(x, y, z);
        }
      }
    }
    return cropAroundOrigin(
        kernel,
        new Grid(
            sideWithout(alongX, share), sideWithout(alongY, share), sideWithout(alongZ, share)));
  }

  static Image toImage(Volume kernel) {
    return Image.of(kernel.grid(), kernel.toFloats());
  }

  private static int sideHolding(int offset) {
    return offset < 0 ? -2 * offset : 2 * offset + 1;
  }

  private static int sideWithout(double[] light, double share) {
    double spare = share / 2 * Vectors.sum(light);
    int cut = 0;
    while (atEnds(light, cut) < Math.min(spare, FAINT * light[light.length / 2])) {
      spare -= atEnds(light, cut++);
    }
    return light.length - 2 * cut;
  }

  private static double atEnds(double[] light, int inset) {
    return Math.max(light[inset], light[light.length - 1 - inset]);
  }

  private static Volume cropAroundOrigin(Volume kernel, Grid size) {
    return kernel.crop(Centred.region(size, kernel.grid()));
  }
}
