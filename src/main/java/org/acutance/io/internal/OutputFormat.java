package org.acutance.io.internal;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.FileException;

/** The formats that can be written, and what each can hold. */
public enum OutputFormat {
  TIFF(32, "tif tiff btf tf8"),
  PNG(16, "png"),
  JPEG(8, "jpg jpeg"),
  PGM(16, "pgm"),
  PPM(16, "ppm"),
  PNM(16, "pnm"),
  BMP(8, "bmp");

  private static final int JPEG_SIDE = 65500;

  private final int maxBits;
  private final String extensions;

  OutputFormat(int maxBits, String extensions) {
    this.maxBits = maxBits;
    this.extensions = extensions;
  }

  /** The format that a file's extension names, in any case. */
  public static Optional<OutputFormat> find(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    int dot = name.lastIndexOf('.');
    for (OutputFormat format : values()) {
      if (dot >= 0 && List.of(format.extensions.split(" ")).contains(name.substring(dot + 1))) {
        return Optional.of(format);
      }
    }
    return Optional.empty();
  }

  /** Like {@link #find}, but refuses any other extension. */
  public static OutputFormat of(Path file) {
    Optional<OutputFormat> format = find(file);
    if (format.isEmpty()) {
      throw new FileException(
          file, "unknown output format; end the name in .tif, .png, .jpg, .pgm, .ppm or .bmp");
    }
    return format.get();
  }

  /** Refuses, with the reason, an image that this format cannot hold. */
  public void check(Path file, ImageInfo info) {
    Grid grid = info.grid();
    try {
      Limits.checkSides(grid.width(), grid.height());
      Limits.checkPlanes((double) info.channels() * grid.depth() * info.frames());
      if (this != TIFF) {
        checkLayout(info);
        checkSamples(info.sampleType());
        Limits.checkWhole(grid.width(), grid.height());
        Limits.checkMemory(info);
      }
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }

  private void checkLayout(ImageInfo info) throws IOException {
    Grid grid = info.grid();
    int colours = info.channels() - (info.hasAlpha() ? 1 : 0);
    refuseIf(grid.depth() > 1, "a stack of " + grid.depth() + " slices");
    refuseIf(info.frames() > 1, info.frames() + " frames");
    refuseIf(colours != (info.isRgb() ? 3 : 1), colours + " channels that are not RGB");
    refuseIf(info.hasAlpha() && this != PNG, "an alpha channel");
    refuseIf(this == PGM && info.isRgb(), "colour");
    refuseIf(this == PPM && !info.isRgb(), "a gray picture");
    refuseIf(
        this == JPEG && Math.max(grid.width(), grid.height()) > JPEG_SIDE,
        "more than " + JPEG_SIDE + " pixels a side");
  }

  private void checkSamples(SampleType type) throws IOException {
    if (type.min() < 0 || type.bits() > maxBits) {
      String kind = type == SampleType.FLOAT32 ? " float" : type.min() < 0 ? " signed" : "";
      throw new IOException(
          this
              + " cannot hold "
              + type.bits()
              + "-bit"
              + kind
              + " samples; write a TIFF, or choose a depth of "
              + (maxBits == 8 ? "8" : "8 or 16"));
    }
  }

  private void refuseIf(boolean refused, String what) throws IOException {
    if (refused) {
      throw new IOException(this + " cannot hold " + what + "; write a TIFF");
    }
  }
}
