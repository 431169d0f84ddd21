package org.acutance.imaging;

import java.util.Objects;
import org.acutance.linalg.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * The size of a voxel in a unit of length, as the image states them. The depth means something only
 * if {@link ImageInfo#isPixelDepthKnown}.
 */
public record Calibration(double pixelWidth, double pixelHeight, double pixelDepth, String unit) {
  /** The calibration of an image that states none. */
  public static final Calibration NONE = new Calibration(1, 1, 1, "pixel");

  /** Checks that the sizes are positive. */
  public Calibration {
    Require.positive("pixel width", pixelWidth);
    Require.positive("pixel height", pixelHeight);
    Require.positive("pixel depth", pixelDepth);
  }

  // Written out because a record's own equals loads 60 classes, and every file opened would pay.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Calibration that
        && pixelWidth == that.pixelWidth
        && pixelHeight == that.pixelHeight
        && pixelDepth == that.pixelDepth
        && unit.equals(that.unit);
  }

  @Override
  public int hashCode() {
    return Objects.hash(pixelWidth, pixelHeight, pixelDepth, unit);
  }
}
