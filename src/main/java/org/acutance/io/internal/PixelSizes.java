package org.acutance.io.internal;

import org.acutance.imaging.Calibration;
import org.acutance.imaging.internal.Lengths;

/** The pixel sizes that files state, and the print resolutions that they state in place of one. */
public final class PixelSizes {
  /** The resolution that programs write when they know none. */
  private static final double PLACEHOLDER_DPI = 72;

  private PixelSizes() {}

  /** A length in another unit, or NaN when the units differ and one is not known. */
  public static double convert(double length, String from, String to) {
    return from.equals(to) ? length : length * (micrometresIn(from) / micrometresIn(to));
  }

  /** A number that a file states, or NaN. */
  public static double parseOrNaN(String text) {
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** Whether a stated size can be used. */
  public static boolean isSize(double size) {
    return size > 0 && Double.isFinite(size);
  }

  /** The calibration for a pixel size that came from a resolution, with 72 dpi meaning none. */
  public static Calibration fromResolution(double pixelWidth, double pixelHeight, String unit) {
    double dpi = 1 / convert(pixelWidth, unit, "inch");
    if (!isSize(pixelWidth) || !isSize(pixelHeight) || Math.abs(dpi - PLACEHOLDER_DPI) < 0.05) {
      return Calibration.NONE;
    }
    return new Calibration(pixelWidth, pixelHeight, 1, unit);
  }

  private static double micrometresIn(String unit) {
    return Lengths.micrometresIn(unit).orElse(Double.NaN);
  }
}
