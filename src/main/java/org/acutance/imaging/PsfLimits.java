package org.acutance.imaging;

import org.acutance.imaging.internal.Lengths;

/**
 * Refuses a PSF that is absurd for its image, before any time is spent on it. The cause is nearly
 * always a wrong unit.
 */
final class PsfLimits {
  /** A blur up to this many voxels wide is accepted for an image of any size. */
  private static final double MODEST_WIDTH = 64;

  /** Voxels in the radius of a focus. Nyquist's rate is 2 to 3. */
  private static final double MOST_PIXELS_A_RADIUS = 100;

  private static final double MOST_SLICES_A_RADIUS = 200;

  private static final double MOST_RADII_A_PIXEL = 20;

  /** How much finer, or coarser, than a PSF's voxels the image's may be. */
  private static final double FINEST_RATIO = 12;

  private static final double COARSEST_RATIO = 100;

  private static final String ADVICE = ": correct the calibration, or give --voxel-size";

  private PsfLimits() {}

  /** Refuses a model whose width in pixels is more than the image has. */
  static void checkWidth(String model, double width, Grid image) {
    checkWidth(model, width, Math.max(image.width(), image.height()), "pixels", image);
  }

  /** Refuses a model whose depth in slices is more than the stack has. */
  static void checkDepth(String model, double depth, Grid image) {
    if (image.depth() > 1) {
      checkWidth(model, depth, image.depth(), "slices", image);
    }
  }

  private static void checkWidth(String model, double width, int side, String unit, Grid image) {
    if (width > Math.max(side, MODEST_WIDTH)) {
      throw new IllegalArgumentException(
          model
              + " is too large: it spans "
              + Math.round(width)
              + " "
              + unit
              + ", and the image is "
              + image
              + "; check its size and units");
    }
  }

  /** The image's voxel in micrometres, if it is known and is one that the objective could serve. */
  static Calibration voxelFor(Objective objective, ImageInfo image) {
    boolean stack = image.grid().depth() > 1;
    Calibration voxel =
        Lengths.inMicrometres(image.calibration())
            .orElseThrow(
                () ->
                    new IllegalArgumentException(
                        "a microscope's PSF needs the size of a voxel, but the image's unit is '"
                            + image.calibration().unit()
                            + "': calibrate the image, or give --voxel-size in micrometres, such as "
                            + (stack ? "0.065,0.2" : "0.065")));
    if (stack && !image.isPixelDepthKnown()) {
      throw new IllegalArgumentException(
          "a microscope's PSF needs the Z step between slices, which the image does not state:"
              + " give --voxel-size XY,Z in micrometres, such as "
              + Lengths.rounded(voxel.pixelWidth())
              + ",0.2");
    }
    double radius = objective.airyRadius();
    boolean coarse =
        Math.max(voxel.pixelWidth(), voxel.pixelHeight()) > MOST_RADII_A_PIXEL * radius;
    if (coarse
        || Math.min(voxel.pixelWidth(), voxel.pixelHeight()) < radius / MOST_PIXELS_A_RADIUS) {
      throw new IllegalArgumentException(
          "the image's pixels of "
              + Lengths.describe(voxel, false)
              + " are far "
              + (coarse ? "larger" : "smaller")
              + " than this objective's blur"
              + ADVICE);
    }
    if (stack && voxel.pixelDepth() < objective.axialRadius() / MOST_SLICES_A_RADIUS) {
      throw new IllegalArgumentException(
          "the image's Z step of "
              + Lengths.rounded(voxel.pixelDepth())
              + " "
              + voxel.unit()
              + " is far smaller than this objective's depth of focus"
              + ADVICE);
    }
    return voxel;
  }

  /**
   * Refuses to blow a kernel up far beyond its detail, or to shrink it into one pixel.
   *
   * @param steps the sides of a new voxel, in old voxels
   * @param change the two voxels, for the message
   */
  static void checkResampling(Grid kernel, double[] steps, String change) {
    double across = Math.max(FINEST_RATIO, Math.max(kernel.width(), kernel.height()));
    boolean absurd = steps[0] > across || steps[1] > across || steps[2] > COARSEST_RATIO;
    double voxels = (double) kernel.voxels();
    for (double step : steps) {
      absurd |= step < 1 / FINEST_RATIO;
      voxels /= step;
    }
    if (absurd || voxels > PsfGrids.MAX_VOXELS) {
      throw new IllegalArgumentException(
          "the PSF cannot be resampled " + change + ", which differ too much" + ADVICE);
    }
  }
}
