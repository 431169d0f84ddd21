package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.util.List;
import org.acutance.imaging.Lut;

/** A page's colour map: all reds, then all greens, then all blues. */
final class ColorMap {
  private final byte[] table;

  private ColorMap(byte[] table) {
    this.table = table;
  }

  static ColorMap of(Page page) throws IOException {
    if (page.coding.bits() > Short.SIZE) {
      throw new IOException("damaged: a palette cannot have " + page.coding.bits() + " bits");
    }
    return new ColorMap(highBytes(page.tags.numbers(Tag.COLOR_MAP, 3L << page.coding.bits())));
  }

  /** The map as a LUT, which ImageJ stores with 256 colours at any depth, or an empty list. */
  static List<Lut> asLuts(Directory tags) throws IOException {
    return tags.count(Tag.COLOR_MAP) == 3 * Lut.SIZE
        ? List.of(Lut.of(highBytes(tags.numbers(Tag.COLOR_MAP))))
        : List.of();
  }

  /** Whether each index stands for the gray of the same value. */
  boolean isIdentity() {
    return table.length == 3 * Lut.SIZE && Lut.of(table).equals(Lut.ramp(0xffffff));
  }

  /** Replaces indices by one component of their colours. */
  void apply(int component, float[] samples, int from, int to) {
    int start = component * table.length / 3;
    for (int i = from; i < to; i++) {
      samples[i] = Byte.toUnsignedInt(table[start + (int) samples[i]]);
    }
  }

  /** Some writers store 8-bit colours in the 16-bit fields; libtiff allows for that too. */
  private static byte[] highBytes(long[] values) {
    long all = 0;
    for (long value : values) {
      all |= value;
    }
    byte[] bytes = new byte[values.length];
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] = (byte) (all > 0xff ? values[i] >> Byte.SIZE : values[i]);
    }
    return bytes;
  }
}
