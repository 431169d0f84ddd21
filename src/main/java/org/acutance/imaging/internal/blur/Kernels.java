package org.acutance.imaging.internal.blur;

import java.util.function.Consumer;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/** Turns a PSF into the kernel that a {@link Blur} convolves with. */
public final class Kernels {
  private Kernels() {}

  /** The PSF on the image's voxels, checked and scaled to sum 1. */
  public static Volume of(Psf psf, ImageInfo target, int channel, Consumer<String> notices) {
    Image sampled = psf.sample(target, channel, notices);
    Volume kernel = Volume.read(sampled, 0, 0, Region.all(sampled.info().grid()));
    double sum = checkedSum(kernel);
    if (kernel.grid().depth() > 1 && target.grid().depth() == 1) {
      throw new IllegalArgumentException(
          "the PSF has "
              + kernel.grid().depth()
              + " slices but the image is a single plane: give a 2-D PSF, or use focal-plane");
    }
    Vectors.scale(1 / sum, kernel.values(), kernel.values());
    return kernel;
  }

  /** The sum of a PSF's values, which must be finite and positive. */
  public static double checkedSum(Volume kernel) {
    double sum = Vectors.sum(kernel.values());
    if (!Double.isFinite(sum)) {
      throw new IllegalArgumentException("the PSF holds values that are NaN or infinite");
    }
    if (sum <= 0) {
      throw new IllegalArgumentException("the PSF is empty: its values sum to " + sum);
    }
    return sum;
  }
}
