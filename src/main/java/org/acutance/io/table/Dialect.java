package org.acutance.io.table;

import org.jspecify.annotations.Nullable;

/**
 * Settles what a delimited file may leave ambiguous. Immutable: each {@code with} method returns a
 * copy.
 */
public final class Dialect {
  /** The decimal mark, or 0 to let the numbers tell. */
  final char decimalMark;

  final @Nullable Boolean header;

  private Dialect(char decimalMark, @Nullable Boolean header) {
    this.decimalMark = decimalMark;
    this.header = header;
  }

  /** Lets the file tell, and refuses one that could be read in two ways. */
  public static Dialect detected() {
    return new Dialect('\0', null);
  }

  /** Whether one and a half is written 1,5 and not 1.5. */
  public Dialect withDecimalComma(boolean comma) {
    return new Dialect(comma ? ',' : '.', header);
  }

  /** Whether the table's first row names its columns. */
  public Dialect withHeader(boolean present) {
    return new Dialect(decimalMark, present);
  }
}
