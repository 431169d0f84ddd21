package org.acutance.io.table;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Finds a file's decimal mark: the first number that can be read in one way only tells it. */
final class DecimalMark {
  private final char delimiter;
  private char mark;
  private String witness;
  private @Nullable String doubtful;
  private boolean doubtfulComma;

  DecimalMark(char stated, char delimiter) {
    this.delimiter = delimiter;
    mark = stated;
    witness = "the stated one";
  }

  boolean isKnown() {
    return mark != 0;
  }

  /** Learns from a cell, while the mark is not known. */
  void observe(String cell, long line, int column) {
    if (isKnown() || (cell.indexOf('.') < 0 && cell.indexOf(',') < 0)) {
      return;
    }
    boolean withPoint = !Double.isNaN(Numerals.marked(cell, '.'));
    boolean withComma = !Double.isNaN(Numerals.marked(cell, ','));
    boolean hasComma = cell.indexOf(',') >= 0;
    if (withPoint != withComma) {
      mark = withPoint ? '.' : ',';
      witness = Numerals.quoted(cell) + " on line " + line;
    } else if (withPoint && (doubtful == null || (hasComma && !doubtfulComma))) {
      doubtful = Column.place(line, column) + Numerals.quoted(cell);
      doubtfulComma = hasComma;
    }
  }

  /** Decides once every cell has been seen, or says why it cannot. */
  void settle() throws IOException {
    if (isKnown()) {
      return;
    }
    // Only semicolons suggest a land where 1.234 is over a thousand.
    if (doubtful != null && (doubtfulComma || delimiter == ';')) {
      throw new IOException(
          doubtful
              + " is ambiguous: its mark may group thousands or start the decimals"
              + " (say --decimal point or --decimal comma)");
    }
    mark = '.';
  }

  /** The cell's value, or NaN. */
  double read(String cell) {
    double number = Numerals.marked(cell, mark);
    return Double.isNaN(number) ? Numerals.logical(cell) : number;
  }

  /** What to add to the complaint about a cell that {@link #read} refused. */
  String explain(String cell) {
    return Numerals.isNumber(cell) ? " with the decimal mark of " + witness : "";
  }
}
