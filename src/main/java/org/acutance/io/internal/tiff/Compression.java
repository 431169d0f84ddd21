package org.acutance.io.internal.tiff;

import java.io.IOException;

/** The TIFF compressions that can be read. */
enum Compression {
  NONE(1),
  LZW(2731),
  DEFLATE(1033),
  PACKBITS(64),
  JPEG(2048),
  ZSTD(1 << 15);

  /** The most bytes that one stored byte can stand for, which exposes an inflated header. */
  final int maxRatio;

  Compression(int maxRatio) {
    this.maxRatio = maxRatio;
  }

  boolean hasChecksum() {
    return this == DEFLATE || this == ZSTD;
  }

  static Compression of(long code) throws IOException {
    return switch ((int) Math.min(code, Integer.MAX_VALUE)) {
      case 1 -> NONE;
      case 5 -> LZW;
      case 7 -> JPEG;
      case 8, 32946 -> DEFLATE;
      case 34926, 50000 -> ZSTD;
      case 32773 -> PACKBITS;
      case 2, 3, 4 -> throw unsupported("CCITT fax");
      case 6 -> throw unsupported("old-style JPEG");
      case 33003, 33004, 33005, 34712 -> throw unsupported("JPEG 2000");
      case 34925 -> throw unsupported("LZMA");

      case 50001 -> throw unsupported("WebP");
      default -> throw unsupported("number " + code);
    };
  }

  private static IOException unsupported(String name) {
    return new IOException(
        "TIFF compression " + name + " is not supported; save it with LZW, deflate or none");
  }
}
