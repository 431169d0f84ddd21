package org.acutance.imaging;

import java.util.function.Consumer;
import org.acutance.linalg.internal.Require;
import org.jspecify.annotations.Nullable;

/** exp(-x^2 / 2 sigma^2) along each axis, at the voxels' centres. */
record GaussianPsf(double sigmaX, double sigmaY, double sigmaZ, @Nullable Integer size)
    implements Psf {
  private static final double RADIUS_IN_SIGMAS = 3.5;

  /** The width that holds 95% of the light along an axis. */
  private static final double SPAN_IN_SIGMAS = 4;

  GaussianPsf {
    Require.nonnegative("the Gaussian's sigma", sigmaX);
    Require.nonnegative("the Gaussian's sigma in y", sigmaY);
    Require.nonnegative("the Gaussian's sigma in z", sigmaZ);
    Require.positive("the Gaussian's sigma", sigmaX + sigmaY + sigmaZ);
    if (size != null) {
      Require.atLeast(1, "kernel-size", size);
    }
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    PsfLimits.checkWidth("the Gaussian", span(Math.max(sigmaX, sigmaY)), target.grid());
    PsfLimits.checkDepth("the Gaussian", span(sigmaZ), target.grid());
    Grid grid = PsfGrids.checked(side(sigmaX), side(sigmaY), side(sigmaZ));
    return PsfGrids.toImage(
        PsfGrids.fill(grid, (x, y, z) -> bell(x, sigmaX) * bell(y, sigmaY) * bell(z, sigmaZ)));
  }

  private double span(double sigma) {
    return Math.min(SPAN_IN_SIGMAS * sigma, side(sigma));
  }

  private double side(double sigma) {
    return size != null && sigma > 0 ? size : 2 * Math.ceil(RADIUS_IN_SIGMAS * sigma) + 1;
  }

  private static double bell(int offset, double sigma) {
    return offset == 0 ? 1 : Math.exp(-0.5 * Math.pow(offset / sigma, 2));
  }
}
