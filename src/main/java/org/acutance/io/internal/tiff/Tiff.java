package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.Codec;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Encoder;
import org.acutance.io.internal.Series;
import org.acutance.io.internal.ome.OmeXml;
import org.jspecify.annotations.Nullable;

/** The TIFF codec, and the numbers that TIFF 6.0 and BigTIFF define. */
public final class Tiff implements Codec {
  /** Either byte order, then the version. */
  public static final String SIGNATURE = "II[*+]\\x00|MM\\x00[*+]";

  static final int CLASSIC = 42;
  static final int BIG = 43;

  static final int TYPE_BYTE = 1;
  static final int TYPE_ASCII = 2;
  static final int TYPE_SHORT = 3;
  static final int TYPE_LONG = 4;
  static final int TYPE_RATIONAL = 5;
  static final int TYPE_UNDEFINED = 7;
  static final int TYPE_LONG8 = 16;

  static final int MIN_IS_WHITE = 0;
  static final int MIN_IS_BLACK = 1;
  static final int RGB = 2;
  static final int PALETTE = 3;
  static final int YCBCR = 6;

  static final int UNSIGNED = 1;
  static final int SIGNED = 2;
  static final int FLOAT = 3;

  static final int ASSOCIATED_ALPHA = 1;
  static final int UNASSOCIATED_ALPHA = 2;

  static final int NO_UNIT = 1;
  static final int INCH = 2;
  static final int CENTIMETRE = 3;

  private final boolean writesOme;

  /** A codec that reads every dialect, and writes OME-TIFF or else ImageJ's. */
  public Tiff(boolean writesOme) {
    this.writesOme = writesOme;
  }

  @Override
  public Decoder open(Path path, FileChannel channel, int series) throws IOException {
    TiffFile file = TiffFile.of(channel);
    OmeLayout ome = omeLayout(path, file);
    if (ome == null) {
      return new TiffDecoder(path, file);
    }
    try {
      return new TiffDecoder(ome, series);
    } catch (IOException | RuntimeException | Error e) {
      ome.close();
      throw e;
    }
  }

  @Override
  public List<Series> series(Path path, FileChannel channel) throws IOException {
    try (OmeLayout ome = omeLayout(path, TiffFile.of(channel))) {
      return ome == null ? Series.one(path) : ome.series();
    }
  }

  @Override
  public Encoder start(AtomicFile file, ImageInfo info) throws IOException {
    return new TiffEncoder(file.channel(), info, writesOme);
  }

  private static @Nullable OmeLayout omeLayout(Path path, TiffFile file) throws IOException {
    String description = file.description();
    boolean ome = !ImageJDescription.recognises(description) && OmeXml.recognises(description);
    return ome ? new OmeLayout(path, file, description) : null;
  }

  /** The bytes in one value of a field type, or 0 for a type that is not defined. */
  static int sizeOf(int type) {
    return switch (type) {
      case 1, 2, 6, 7 -> 1;
      case 3, 8 -> 2;
      case 4, 9, 11, 13 -> 4;
      case 5, 10, 12, 16, 17, 18 -> 8;
      default -> 0;
    };
  }
}
