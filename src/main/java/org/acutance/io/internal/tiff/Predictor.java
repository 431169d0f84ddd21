package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;

/** The differencing that a writer applied to each row before compressing it. */
enum Predictor {
  NONE,
  HORIZONTAL,
  FLOATING_POINT;

  static Predictor of(Directory tags, Compression compression, SampleCoding coding)
      throws IOException {
    long code = tags.number(Tag.PREDICTOR, 1);
    // As in libtiff, the tag means nothing beside the other compressions.
    if (code == 1
        || !List.of(Compression.LZW, Compression.DEFLATE, Compression.ZSTD).contains(compression)) {
      return NONE;
    }
    if (code == 2 && coding.bits() % Byte.SIZE == 0) {
      return HORIZONTAL;
    }
    if (code == 3 && coding.format() == Tiff.FLOAT) {
      return FLOATING_POINT;
    }
    throw new IOException(
        "TIFF predictor " + code + " on these " + coding.bits() + "-bit samples is not supported");
  }

  /** Restores a row in place, given the bytes of a sample and the samples of a pixel. */
  void undo(ByteBuffer row, int size, int step) {
    if (this == HORIZONTAL) {
      accumulate(row, size, step);
    } else if (this == FLOATING_POINT) {
      accumulate(row, 1, step);
      interleave(row, size);
    }
  }

  private static void accumulate(ByteBuffer row, int size, int step) {
    int back = size * step;
    for (int i = back; i < row.capacity(); i += size) {
      switch (size) {
        case 1 -> row.put(i, (byte) (row.get(i) + row.get(i - back)));
        case 2 -> row.putShort(i, (short) (row.getShort(i) + row.getShort(i - back)));
        case 4 -> row.putInt(i, row.getInt(i) + row.getInt(i - back));
        default -> row.putLong(i, row.getLong(i) + row.getLong(i - back));
      }
    }
  }

  /** The row holds every sample's highest byte, then every second highest, and so on. */
  private static void interleave(ByteBuffer row, int size) {
    byte[] byRank = new byte[row.capacity()];
    row.get(0, byRank);
    int count = byRank.length / size;
    for (int rank = 0; rank < size; rank++) {
      int place = row.order() == ByteOrder.BIG_ENDIAN ? rank : size - 1 - rank;
      for (int i = 0; i < count; i++) {
        row.put(i * size + place, byRank[rank * count + i]);
      }
    }
  }
}
