package org.acutance.io.internal;

import java.util.Locale;
import org.acutance.imaging.Calibration;

/** Units of length, and the print resolutions that files state in place of a pixel size. */
public final class Lengths {
  /** The resolution that programs write when they know none. */
  private static final double PLACEHOLDER_DPI = 72;

  private Lengths() {}

  /** The length of a unit in metres, or NaN for a unit that is not known. */
  public static double metres(String unit) {
    return switch (unit.toLowerCase(Locale.ROOT)) {
      case "m", "meter", "metre" -> 1;
      case "inch", "inches", "in" -> 0.0254;
      case "cm" -> 1e-2;
      case "mm" -> 1e-3;
      case "\u00b5m", "\u03bcm", "um", "micron", "microns", "micrometer" -> 1e-6;
      case "nm" -> 1e-9;
      case "\u00e5", "angstrom" -> 1e-10;
      case "pm" -> 1e-12;
      default -> Double.NaN;
    };
  }

  /** A length in another unit, or NaN when the units differ and one is not known. */
  public static double convert(double length, String from, String to) {
    return from.equals(to) ? length : length * (metres(from) / metres(to));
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
}
