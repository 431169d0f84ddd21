package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import org.acutance.imaging.SampleType;

/** How a sample is stored: its width in bits, and unsigned, signed or float. */
record SampleCoding(int bits, int format) {
  private static final int UNDEFINED = 4;

  static SampleCoding of(Directory tags) throws IOException {
    long bits = uniform(tags, Tag.BITS_PER_SAMPLE);
    long stated = uniform(tags, Tag.SAMPLE_FORMAT);
    long format = stated == UNDEFINED ? Tiff.UNSIGNED : stated;
    boolean integer = format == Tiff.UNSIGNED || format == Tiff.SIGNED;
    boolean known =
        integer
            ? (bits >= 1 && bits <= 16) || bits == 32 || bits == 64
            : format == Tiff.FLOAT && (bits == 16 || bits == 32 || bits == 64);
    if (!known) {
      throw new IOException(
          "TIFF samples of " + bits + " bits in sample format " + format + " are not supported");
    }
    return new SampleCoding((int) bits, (int) format);
  }

  /** The narrowest type that holds these samples, or float when none does. */
  SampleType type() {
    if (format == Tiff.FLOAT || bits > 16) {
      return SampleType.FLOAT32;
    }
    if (format == Tiff.SIGNED) {
      return bits > 8 ? SampleType.INT16 : SampleType.INT8;
    }
    return bits > 8 ? SampleType.UINT16 : SampleType.UINT8;
  }

  boolean losesDigits() {
    return bits > (format == Tiff.FLOAT ? 32 : 24);
  }

  /** Converts samples {@code first}, {@code first + step} and so on of a row. */
  void decode(ByteBuffer row, int first, int step, float[] out, int at, int count) {
    if (bits == 8) {
      int mask = format == Tiff.SIGNED ? -1 : 0xff;
      for (int i = 0; i < count; i++) {
        out[at + i] = (float) (row.get(first + i * step) & mask);
      }
    } else if (bits == 16 && format != Tiff.FLOAT) {
      int mask = format == Tiff.SIGNED ? -1 : 0xffff;
      for (int i = 0; i < count; i++) {
        out[at + i] = (float) (row.getShort(2 * (first + i * step)) & mask);
      }
    } else if (bits == 32 && format == Tiff.FLOAT && step == 1) {
      row.asFloatBuffer().get(first, out, at, count);
    } else {
      for (int i = 0; i < count; i++) {
        int index = first + i * step;
        out[at + i] = format == Tiff.FLOAT ? floating(row, index) : integer(row, index);
      }
    }
  }

  private float floating(ByteBuffer row, int index) {
    return switch (bits) {
      case 16 -> half(row.getShort(2 * index));
      case 32 -> row.getFloat(4 * index);
      default -> (float) row.getDouble(8 * index);
    };
  }

  private float integer(ByteBuffer row, int index) {
    long raw =
        switch (bits) {
          case 32 -> Integer.toUnsignedLong(row.getInt(4 * index));
          case 64 -> row.getLong(8 * index);
          default -> packed(row, (long) index * bits);
        };
    if (format == Tiff.SIGNED) {
      return (float) ((raw << -bits) >> -bits);
    }
    return raw < 0 ? 2 * (float) (raw >>> 1) : (float) raw;
  }

  /** Samples that do not fill whole bytes run from the high bit down, in either byte order. */
  private long packed(ByteBuffer row, long firstBit) {
    long end = firstBit + bits;
    long window = 0;
    for (long i = firstBit / 8; i < (end + 7) / 8; i++) {
      window = (window << 8) | Byte.toUnsignedInt(row.get((int) i));
    }
    return (window >> (-end & 7)) & ((1L << bits) - 1);
  }

  private static float half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    float size =
        switch (exponent) {
          case 0 -> Math.scalb((float) fraction, -24);
          case 0x1f -> fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
          default -> Math.scalb((float) (fraction | 0x400), exponent - 25);
        };
    return bits < 0 ? -size : size;
  }

  /** The value that all samples of a pixel share. Both tags default to 1. */
  private static long uniform(Directory tags, Tag tag) throws IOException {
    long first = tags.number(tag, 1);
    for (long value : tags.numbers(tag, Math.min(tags.count(tag), Page.MAX_SAMPLES))) {
      if (value != first) {
        throw new IOException("TIFF pixels whose samples differ in type are not supported");
      }
    }
    return first;
  }
}
