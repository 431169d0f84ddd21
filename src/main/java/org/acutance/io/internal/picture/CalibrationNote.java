package org.acutance.io.internal.picture;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.Optional;
import org.acutance.imaging.Calibration;
import org.acutance.io.internal.PixelSizes;

/**
 * A calibration as one line of ASCII for a file's comment. The formats' own resolution fields have
 * no unit of choice, and too few digits for a microscope.
 */
final class CalibrationNote {
  private static final String PREFIX = "acutance=1 calibration=";

  private CalibrationNote() {}

  /** The note for a calibration, or no bytes for none. */
  static byte[] of(Calibration calibration) {
    if (calibration.equals(Calibration.NONE)) {
      return new byte[0];
    }
    String sizes =
        calibration.pixelWidth() + "," + calibration.pixelHeight() + "," + calibration.pixelDepth();
    String unit = URLEncoder.encode(calibration.unit(), StandardCharsets.UTF_8);
    return (PREFIX + sizes + "," + unit).getBytes(StandardCharsets.US_ASCII);
  }

  /** The calibration in a comment, if it is such a note. */
  static Optional<Calibration> parse(String comment) {
    String note = comment.strip();
    String[] parts =
        note.startsWith(PREFIX) ? note.substring(PREFIX.length()).split(",", -1) : null;
    if (parts == null || parts.length != 4) {
      return Optional.empty();
    }
    try {
      return Optional.of(
          new Calibration(
              Double.parseDouble(parts[0]),
              Double.parseDouble(parts[1]),
              Double.parseDouble(parts[2]),
              URLDecoder.decode(parts[3], StandardCharsets.UTF_8)));
    } catch (IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  /** Whole pixels per unit along x and y, or two zeros when a field of that limit cannot say it. */
  static int[] density(Calibration calibration, String unit, int limit) {
    double x =
        Math.rint(1 / PixelSizes.convert(calibration.pixelWidth(), calibration.unit(), unit));
    double y =
        Math.rint(1 / PixelSizes.convert(calibration.pixelHeight(), calibration.unit(), unit));
    boolean fits = x >= 1 && y >= 1 && x <= limit && y <= limit;
    return fits ? new int[] {(int) x, (int) y} : new int[2];
  }

  /** The calibration for pixels per metre, as PNG and BMP state it. */
  static Calibration fromPixelsPerMetre(int x, int y) {
    return PixelSizes.fromResolution(100.0 / x, 100.0 / y, "cm");
  }
}
