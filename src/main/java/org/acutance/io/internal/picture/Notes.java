package org.acutance.io.internal.picture;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.PixelSizes;

/**
 * The calibration and the transfer as lines of ASCII for a file's comments. The formats' own
 * resolution fields have no unit of choice, and too few digits for a microscope.
 */
final class Notes {
  private static final String CALIBRATION = "acutance=1 calibration=";
  private static final String TRANSFER = "acutance=1 transfer=";

  private final List<String> comments = new ArrayList<>();

  /** The lines for what is known of an image. */
  static List<String> of(ImageInfo info) {
    List<String> lines = new ArrayList<>();
    Calibration size = info.calibration();
    if (!size.equals(Calibration.NONE)) {
      String sides = size.pixelWidth() + "," + size.pixelHeight() + "," + size.pixelDepth();
      lines.add(CALIBRATION + sides + "," + URLEncoder.encode(size.unit(), StandardCharsets.UTF_8));
    }
    Encoding.note(info).ifPresent(name -> lines.add(TRANSFER + name));
    return lines;
  }

  /** Takes in one of a file's comments. */
  void add(String comment) {
    comments.add(comment.strip());
  }

  Optional<Encoding> encoding() {
    return after(TRANSFER).flatMap(Encoding::named);
  }

  Optional<Calibration> calibration() {
    try {
      return after(CALIBRATION)
          .map(note -> note.split(",", -1))
          .filter(parts -> parts.length == 4)
          .map(
              parts ->
                  new Calibration(
                      Double.parseDouble(parts[0]),
                      Double.parseDouble(parts[1]),
                      Double.parseDouble(parts[2]),
                      URLDecoder.decode(parts[3], StandardCharsets.UTF_8)));
    } catch (IllegalArgumentException notOurs) {
      return Optional.empty();
    }
  }

  private Optional<String> after(String prefix) {
    for (String comment : comments) {
      if (comment.startsWith(prefix)) {
        return Optional.of(comment.substring(prefix.length()));
      }
    }
    return Optional.empty();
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
