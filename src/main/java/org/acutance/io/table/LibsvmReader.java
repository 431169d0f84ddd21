package org.acutance.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.BitSet;
import java.util.List;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.SparseMatrix;
import org.jspecify.annotations.Nullable;

/** Reads lines of {@code label index:value ...}. The labels become the last column. */
final class LibsvmReader {
  private static final Pattern START = Pattern.compile("\\s*[^\\s;]+\\s+\\w+:[^\\s:,;]+(\\s|$)");

  /** A time of day as the second word, and a later word that is no pair. */
  private static final Pattern CLOCK =
      Pattern.compile("\\s*\\S+\\s+[012]?\\d:[0-5]\\d\\s(.*\\s)?[^\\s:]+(\\s|$)");

  private final SparseMatrix.Builder entries = new SparseMatrix.Builder();
  private final Column labels = new Column();
  private final BitSet inRow = new BitSet();
  private int least = 1;
  private int greatest;

  /** Whether most of the lines that have a second word have a pair there, and none is a header. */
  static boolean recognises(List<String> head) {
    List<String> telling =
        head.stream()
            .map(LibsvmReader::withoutComment)
            .filter(line -> new StringTokenizer(line, " \t,;").countTokens() > 1)
            .toList();
    long pairs =
        telling.stream()
            .filter(line -> START.matcher(line).lookingAt() && !CLOCK.matcher(line).lookingAt())
            .count();
    return pairs > 0 && 2 * pairs >= telling.size() && telling.get(0).contains(":");
  }

  Contents read(BufferedReader text) throws IOException {
    long number = 1;
    for (String line = text.readLine(); line != null; line = text.readLine(), number++) {
      StringTokenizer words = new StringTokenizer(withoutComment(line), " \t\u00a0\u001a");
      if (words.hasMoreTokens()) {
        readRow(words, number);
      }
    }
    int width = greatest - least + 1;
    if (width == 0) {
      throw new IOException("there are labels, but no features");
    }
    ColumnMatrix matrix = entries.buildCompact(labels.size(), greatest + 1);
    List<String> names = Contents.numbered(least, width);
    names.add("label");
    return new Contents(
        names,
        matrix.select(IntStream.rangeClosed(least, greatest).toArray()),
        List.of(labels),
        List.of(),
        true);
  }

  private void readRow(StringTokenizer words, long line) throws IOException {
    String label = words.nextToken();
    if (label.indexOf(':') >= 0) {
      throw new IOException(Column.place(line, 1) + "the label is missing");
    }
    inRow.clear();
    for (int column = 2; words.hasMoreTokens(); column++) {
      String pair = words.nextToken();
      String fault = pair.startsWith("qid:") ? null : readPair(pair);
      if (fault != null) {
        throw new IOException(Column.place(line, column) + Numerals.quoted(pair) + fault);
      }
    }
    labels.add(label, Numerals.plain(label), () -> Column.place(line, 1), () -> "");
  }

  /** Returns what is wrong with the pair, if anything. */
  private @Nullable String readPair(String pair) throws IOException {
    int colon = pair.indexOf(':');
    int index;
    try {
      index = Integer.parseInt(pair, 0, Math.max(0, colon), 10);
    } catch (NumberFormatException e) {
      return " is not of the form index:value";
    }
    double value = Numerals.plain(pair.substring(colon + 1));
    if (index < 0) {
      return " has a negative index";
    }
    if (!Double.isFinite(value)) {
      return " does not hold a finite number";
    }
    if (index > greatest) {
      Contents.checkSize(labels.size(), index);
      greatest = index;
    }
    if (inRow.get(index)) {
      return " repeats an index";
    }
    inRow.set(index);
    least = Math.min(least, index);
    entries.add(labels.size(), index, value);
    return null;
  }

  private static String withoutComment(String line) {
    int hash = line.indexOf('#');
    return hash < 0 ? line : line.substring(0, hash);
  }
}
