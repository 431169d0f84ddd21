package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.internal.Codec;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Encoder;

/** The TIFF codec, and the numbers that TIFF 6.0 and BigTIFF define. */
public final class Tiff implements Codec {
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

  @Override
  public Decoder open(Path file, FileChannel channel) throws IOException {
    return new TiffDecoder(file, TiffFile.of(channel));
  }

  @Override
  public Encoder start(AtomicFile file, ImageInfo info) throws IOException {
    return new TiffEncoder(file.channel(), info);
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
