package org.acutance.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.acutance.linalg.internal.SparseMatrix;

/** Reads real matrices in the coordinate and array forms of Matrix Market. */
final class MatrixMarketReader {
  private static final Pattern BANNER =
      Pattern.compile(
          "%+matrixmarket\\s+matrix\\s+(coordinate|array)\\s+(real|double|(?:unsigned-)?integer|pattern)"
              + "\\s+(general|symmetric|skew-symmetric)");

  private final BufferedReader text;
  private final SparseMatrix.Builder entries = new SparseMatrix.Builder();
  private long line;
  private String[] words = {};
  private int rows;
  private int columns;

  /** What an entry is multiplied by across the diagonal, or 0 if it is not mirrored. */
  private int mirror;

  MatrixMarketReader(BufferedReader text) {
    this.text = text;
  }

  static boolean recognises(List<String> head) {
    return head.get(0).strip().matches("(?i)%+matrixmarket.*");
  }

  Contents read() throws IOException {
    Matcher banner = BANNER.matcher(nextLine(false).orElse("").toLowerCase(Locale.ROOT));
    if (!banner.matches()) {
      throw new IOException(
          "line " + line + ": only real, integer and pattern matrices of Matrix Market are read");
    }
    boolean array = banner.group(1).equals("array");
    mirror = banner.group(3).equals("general") ? 0 : banner.group(3).equals("symmetric") ? 1 : -1;
    next(array ? 2 : 3);
    rows = (int) whole(0, 1, Integer.MAX_VALUE);
    columns = (int) whole(1, 1, Integer.MAX_VALUE);
    Contents.checkSize(rows, columns);
    if (mirror != 0 && rows != columns) {
      throw new IOException("line " + line + ": a symmetric matrix must be square");
    }
    if (array) {
      readArray();
    } else {
      readCoordinates(whole(2, 0, Integer.MAX_VALUE), banner.group(2).equals("pattern"));
    }
    if (nextLine(true).isPresent()) {
      throw new IOException("line " + line + ": there are more entries than the header states");
    }
    return new Contents(
        Contents.numbered(1, columns), entries.buildCompact(rows, columns), List.of(), List.of());
  }

  private void readArray() throws IOException {
    for (int j = 0; j < columns; j++) {
      for (int i = mirror == 0 ? 0 : mirror > 0 ? j : j + 1; i < rows; i++) {
        next(1);
        add(i, j, number(0));
      }
    }
  }

  private void readCoordinates(long count, boolean pattern) throws IOException {
    int triangle = 0;
    for (long k = 0; k < count; k++) {
      next(pattern ? 2 : 3);
      int i = (int) whole(0, 1, rows) - 1;
      int j = (int) whole(1, 1, columns) - 1;
      if (mirror != 0 && triangle * Integer.compare(i, j) < 0) {
        throw new IOException("line " + line + ": a symmetric matrix must list one triangle only");
      }
      triangle = i == j ? triangle : Integer.compare(i, j);
      add(i, j, pattern ? 1 : number(2));
    }
  }

  private void add(int i, int j, double value) {
    entries.add(i, j, value);
    if (i != j) {
      entries.add(j, i, mirror * value);
    }
  }

  private void next(int count) throws IOException {
    words =
        nextLine(true)
            .orElseThrow(() -> new IOException("the file ends before the matrix does"))
            .split("\\h+", -1);
    if (words.length != count) {
      throw new IOException(
          "line " + line + ": " + words.length + " values stand where " + count + " belong");
    }
  }

  private Optional<String> nextLine(boolean skipComments) throws IOException {
    for (String next = text.readLine(); next != null; next = text.readLine()) {
      line++;
      String content = next.trim();
      if (!content.isEmpty() && !(skipComments && content.startsWith("%"))) {
        return Optional.of(content);
      }
    }
    return Optional.empty();
  }

  private double number(int word) throws IOException {
    // Fortran writes its exponents with a D.
    double value = Numerals.plain(words[word].replace('D', 'e').replace('d', 'e'));
    if (!Double.isFinite(value)) {
      throw bad(word, "a finite number");
    }
    return value;
  }

  private long whole(int word, long least, long greatest) throws IOException {
    double value = Numerals.plain(words[word]);
    if (!(value >= least && value <= greatest && value == Math.rint(value))) {
      throw bad(word, "a whole number from " + least + " to " + greatest);
    }
    return (long) value;
  }

  private IOException bad(int word, String expected) {
    return new IOException(
        Column.place(line, word + 1) + Numerals.quoted(words[word]) + " is not " + expected);
  }
}
