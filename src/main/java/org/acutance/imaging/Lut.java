package org.acutance.imaging;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A look-up table: the 256 colours that a channel is shown in, from its low end up. Immutable. */
public final class Lut {
  /** The number of colours in a table. */
  public static final int SIZE = 256;

  private final byte[] table;

  private Lut(byte[] table) {
    this.table = table;
  }

  /** A table from 256 reds, then 256 greens, then 256 blues, as in ImageJ's .lut files. */
  public static Lut of(byte[] table) {
    if (table.length != 3 * SIZE) {
      throw new IllegalArgumentException("a LUT has 768 bytes, not " + table.length);
    }
    return new Lut(table.clone());
  }

  /** A ramp from black to a colour given as 0xRRGGBB. */
  public static Lut ramp(int rgb) {
    byte[] table = new byte[3 * SIZE];
    for (int i = 0; i < table.length; i++) {
      int end = (rgb >> (16 - 8 * (i / SIZE))) & 0xff;
      table[i] = (byte) (end * (i % SIZE) / (SIZE - 1));
    }
    return new Lut(table);
  }

  /** A copy of the table, laid out as for {@link #of}. */
  public byte[] toBytes() {
    return table.clone();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Lut lut && Arrays.equals(table, lut.table);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(table);
  }
}
