package org.acutance.imaging;

import org.acutance.linalg.internal.Require;

/** The size of a voxel in a unit of length, as the image states them. */
public record Calibration(double pixelWidth, double pixelHeight, double pixelDepth, String unit) {
  /** The calibration of an image that states none. */
  public static final Calibration NONE = new Calibration(1, 1, 1, "pixel");

  /** Checks that the sizes are positive. */
  public Calibration {
    Require.positive("pixel width", pixelWidth);
    Require.positive("pixel height", pixelHeight);
    Require.positive("pixel depth", pixelDepth);
  }
}
