package org.acutance.imaging;

import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;

/** Builds images for PSFs to be sampled on, and measures the kernels. */
final class PsfChecks {
  static final ImageInfo PLANE = ImageInfo.of(new Grid(256, 256, 1));
  static final ImageInfo STACK = ImageInfo.of(new Grid(256, 256, 64));

  private PsfChecks() {}

  static ImageInfo calibrated(ImageInfo info, double pixel, double step, String unit) {
    return info.toBuilder().calibration(new Calibration(pixel, pixel, step, unit)).build();
  }

  static Volume kernel(Psf psf, ImageInfo target) {
    return Kernels.of(psf, target, 0, notice -> {});
  }

  static Volume kernel(Psf psf, ImageInfo target, List<String> notices) {
    return Kernels.of(psf, target, 0, notices::add);
  }

  static Image picture(ImageInfo info, PsfGrids.Field field) {
    Image image = Image.blank(info);
    image.write(0, 0, Region.all(info.grid()), PsfGrids.fill(info.grid(), field).toFloats());
    return image;
  }

  /** The value at an offset from the origin; zero beyond the kernel. */
  static double at(Volume kernel, int x, int y, int z) {
    Grid grid = kernel.grid();
    Region voxel =
        new Region(
            x + grid.width() / 2, y + grid.height() / 2, z + grid.depth() / 2, new Grid(1, 1, 1));
    return voxel.isInside(grid) ? kernel.get(voxel.x(), voxel.y(), voxel.z()) : 0;
  }

  /** The mean of a function of the offset, weighted by a kernel of sum 1. */
  static double mean(Volume kernel, PsfGrids.Field field) {
    double[] values = PsfGrids.fill(kernel.grid(), field).values();
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += values[i] * kernel.values()[i];
    }
    return sum;
  }

  static double bell(double offset, double sigma) {
    return Math.exp(-offset * offset / (2 * sigma * sigma));
  }
}
