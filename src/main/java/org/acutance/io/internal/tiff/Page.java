package org.acutance.io.internal.tiff;

import java.io.IOException;
import org.acutance.io.internal.Limits;

/**
 * Where and how the pixels of one page are stored. They lie in segments, that is strips or tiles,
 * row by row; a planar page has a set of segments for each sample of a pixel.
 */
final class Page {
  static final int MAX_SAMPLES = 1024;
  private static final int MAX_ROW_BYTES = 1 << 25;

  final Directory tags;
  final int width;
  final int height;
  final int samples;
  final int photometric;
  final SampleCoding coding;
  final Compression compression;
  final Predictor predictor;
  final boolean reversedBits;
  final int segmentWidth;
  final int segmentHeight;
  private final boolean planar;
  private final long[] offsets;
  private final long[] lengths;

  Page(Directory tags) throws IOException {
    this.tags = tags;
    Limits.checkSides(tags.number(Tag.WIDTH, 0), tags.number(Tag.HEIGHT, 0));
    width = (int) tags.number(Tag.WIDTH, 0);
    height = (int) tags.number(Tag.HEIGHT, 0);
    samples = bounded("samples a pixel", tags.number(Tag.SAMPLES_PER_PIXEL, 1), MAX_SAMPLES);
    coding = SampleCoding.of(tags);
    compression = Compression.of(tags.number(Tag.COMPRESSION, 1));
    photometric = photometric();
    predictor = Predictor.of(tags, compression, coding);
    reversedBits = tags.number(Tag.FILL_ORDER, 1) == 2;
    planar = tags.number(Tag.PLANAR_CONFIGURATION, 1) == 2;
    boolean tiled = tags.has(Tag.TILE_WIDTH);
    long rows = tags.number(Tag.ROWS_PER_STRIP, height);
    segmentWidth = tiled ? tileSide(Tag.TILE_WIDTH) : width;
    segmentHeight =
        tiled ? tileSide(Tag.TILE_HEIGHT) : rows < 1 ? height : (int) Math.min(rows, height);
    bounded("bytes a row", ((long) segmentWidth * step() * coding.bits() + 7) / 8, MAX_ROW_BYTES);
    long segments = (long) across() * down() * (planar ? samples : 1);
    boolean tileTags = tags.has(Tag.TILE_OFFSETS);
    offsets = tags.numbers(tileTags ? Tag.TILE_OFFSETS : Tag.STRIP_OFFSETS, segments);
    Tag counts = tileTags ? Tag.TILE_BYTE_COUNTS : Tag.STRIP_BYTE_COUNTS;
    boolean counted = tags.has(counts) || compression != Compression.NONE;
    lengths = counted ? tags.numbers(counts, segments) : new long[0];
  }

  int segments() {
    return offsets.length;
  }

  /** The segment that holds one sample of a pixel. */
  int segment(int sample, int x, int y) {
    return x / segmentWidth + across() * (y / segmentHeight + down() * (planar ? sample : 0));
  }

  long offset(int segment) {
    return offsets[segment];
  }

  /** The bytes that a segment takes in the file. */
  long length(int segment) {
    return compression == Compression.NONE ? decodedLength(segment) : lengths[segment];
  }

  /** The rows of a segment that lie inside the page. */
  int rows(int segment) {
    return Math.min(segmentHeight, height - segment / across() % down() * segmentHeight);
  }

  /** The samples from one pixel to the next in a segment. */
  int step() {
    return planar ? 1 : samples;
  }

  int rowBytes() {
    return (int) (((long) segmentWidth * step() * coding.bits() + 7) / 8);
  }

  /** The bytes of the page if it is uncompressed and in one piece, else -1. */
  long contiguousLength() {
    long length = 0;
    for (int segment = 0; segment < segments(); segment++) {
      if (compression != Compression.NONE || offsets[segment] != offsets[0] + length) {
        return -1;
      }
      length += decodedLength(segment);
    }
    return length;
  }

  /** Refuses a page whose pixels cannot all be in the file. */
  void checkStored(TiffFile file) throws IOException {
    for (int segment = 0; segment < segments(); segment++) {
      file.checkHolds(offsets[segment], length(segment));
      long stated = lengths.length > 0 ? lengths[segment] : length(segment);
      // Some writers leave the count of a lone uncompressed strip at 0; its size is known anyway.
      boolean trusted = compression == Compression.NONE && segments() == 1 && stated == 0;
      if (offsets[segment] == 0
          || (!trusted && (double) stated * compression.maxRatio < decodedLength(segment))) {
        throw new IOException("damaged: the header states more pixels than the file holds");
      }
    }
  }

  /** The size and sample type in words. Pages of one image agree in it. */
  String shape() {
    String kind = new String[] {"", "", " signed", " float"}[coding.format()];
    String colour = photometric == Tiff.PALETTE ? " palette" : "";
    String white = photometric == Tiff.MIN_IS_WHITE ? " min-is-white" : "";
    String each = samples > 1 ? " with " + samples + " samples" : "";
    return width + "x" + height + " " + coding.bits() + "-bit" + kind + colour + white + each;
  }

  private long decodedLength(int segment) {
    return (long) rows(segment) * rowBytes();
  }

  private int across() {
    return (width - 1) / segmentWidth + 1;
  }

  private int down() {
    return (height - 1) / segmentHeight + 1;
  }

  private int tileSide(Tag tag) throws IOException {
    return bounded("pixels a tile side", tags.number(tag, 0), Limits.SIDE);
  }

  private int photometric() throws IOException {
    long code = tags.number(Tag.PHOTOMETRIC, samples == 3 ? Tiff.RGB : Tiff.MIN_IS_BLACK);
    boolean jpeg = compression == Compression.JPEG;
    boolean supported =
        switch ((int) code) {
          case Tiff.MIN_IS_WHITE, Tiff.MIN_IS_BLACK -> true;
          case Tiff.RGB -> samples >= 3;
          case Tiff.PALETTE -> samples == 1 && coding.format() == Tiff.UNSIGNED;
          case Tiff.YCBCR -> jpeg && samples == 3 && tags.number(Tag.PLANAR_CONFIGURATION, 1) == 1;
          default -> false;
        };
    if (!supported) {
      String name =
          switch ((int) code) {
            case 5 -> "CMYK";
            case Tiff.YCBCR -> "YCbCr";
            case 8, 9, 10 -> "Lab";
            default -> "number " + code + " with " + samples + " samples a pixel";
          };
      throw new IOException("TIFF colour model " + name + " is not supported; use gray or RGB");
    }
    if (jpeg && coding.bits() != Byte.SIZE) {
      throw new IOException("JPEG of " + coding.bits() + " bits in TIFF is not supported");
    }
    return (int) code;
  }

  private static int bounded(String what, long value, int limit) throws IOException {
    if (value < 1 || value > limit) {
      throw new IOException("the header states " + value + " " + what + ", not 1 to " + limit);
    }
    return (int) value;
  }
}
