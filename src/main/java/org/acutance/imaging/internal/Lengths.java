package org.acutance.imaging.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;

/** The units of length that images are calibrated in. */
public final class Lengths {
  /** The micrometre, as ImageJ writes it. */
  public static final String MICROMETRE = "µm";

  private Lengths() {}

  /** The micrometres in one unit, or nothing if it is no unit of length. */
  public static Optional<Double> micrometresIn(String unit) {
    // The micro sign and the Greek mu look alike, and both occur.
    String name = unit.strip().toLowerCase(Locale.ROOT).replaceAll("[µμ]", "u");
    return Optional.ofNullable(
        switch (name.replaceFirst("met(er|re)s?$", "m")) {
          case "å", "angstrom", "angstroms" -> 1e-4;
          case "nm", "nanom" -> 1e-3;
          case "um", "microm", "micron", "microns" -> 1.0;
          case "mm", "millim" -> 1e3;
          case "cm", "centim" -> 1e4;
          case "in", "inch", "inches" -> 25_400.0;
          case "m" -> 1e6;
          default -> null;
        });
  }

  /** The same voxel in micrometres, or nothing if the image is not calibrated in a length. */
  public static Optional<Calibration> inMicrometres(Calibration voxel) {
    return micrometresIn(voxel.unit())
        .map(
            factor ->
                new Calibration(
                    voxel.pixelWidth() * factor,
                    voxel.pixelHeight() * factor,
                    voxel.pixelDepth() * factor,
                    MICROMETRE));
  }

  /** An image's voxel for a message, which says so if a stack states no Z step. */
  public static String describe(ImageInfo image) {
    boolean stack = image.grid().depth() > 1;
    boolean known = image.isPixelDepthKnown();
    return describe(image.calibration(), stack && known)
        + (stack && !known ? ", Z step unknown" : "");
  }

  /** A voxel for a message, such as "0.065 x 0.065 x 0.2 µm". */
  public static String describe(Calibration voxel, boolean withDepth) {
    return rounded(voxel.pixelWidth())
        + " x "
        + rounded(voxel.pixelHeight())
        + (withDepth ? " x " + rounded(voxel.pixelDepth()) : "")
        + " "
        + voxel.unit();
  }

  /** A length for a message, to four digits. */
  public static String rounded(double length) {
    return new BigDecimal(length, new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
