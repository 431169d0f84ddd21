package org.acutance.io.table;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/** The rows of a delimited file that are not blank. */
final class Rows implements AutoCloseable {
  /** In order of preference: a comma is often a decimal mark, and a space part of a name. */
  private static final List<Character> DELIMITERS = List.of('\t', ';', '|', ',', ' ');

  private final CSVParser parser;
  private final Iterator<CSVRecord> records;
  private final char delimiter;

  /** Trimmed cells, without the empty ones at the end. Lines count from 1. */
  record Row(long line, List<String> cells) {
    int width() {
      return cells.size();
    }

    String cell(int j) {
      return j < cells.size() ? cells.get(j) : "";
    }

    /** Logical values count too, unless there are other words: a column may be named "true". */
    long numbers() {
      long numbers = cells.stream().filter(Numerals::isNumber).count();
      long logical = cells.stream().filter(cell -> !Double.isNaN(Numerals.logical(cell))).count();
      return numbers + logical == width() ? width() : numbers;
    }

    boolean isComment() {
      return cells.get(0).startsWith("#") && !cells.get(0).matches("#[A-Z/0#]+[!?]?");
    }
  }

  Rows(BufferedReader text, char delimiter) throws IOException {
    this.delimiter = delimiter;
    parser =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(delimiter)
            .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
            .setTrailingData(true)
            .get()
            .parse(text);
    records = parser.iterator();
  }

  /** The delimiter that cuts the most numbers out of these lines. */
  static char delimiterOf(List<String> head) {
    char best = DELIMITERS.get(0);
    long most = 0;
    for (char delimiter : DELIMITERS) {
      long numbers = head.stream().mapToLong(line -> numbersIn(line, delimiter)).sum();
      if (numbers > most) {
        best = delimiter;
        most = numbers;
      }
    }
    // A few numbers in the title of a single column are no sign of a delimiter.
    long whole = head.stream().filter(line -> Numerals.isNumber(line.strip())).count();
    return whole > most ? DELIMITERS.get(0) : best;
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    while (true) {
      long line = parser.getCurrentLineNumber() + 1;
      List<String> cells = new ArrayList<>();
      try {
        if (!records.hasNext()) {
          return null;
        }
        records.next().forEach(cell -> cells.add(trim(cell)));
      } catch (UncheckedIOException e) {
        throw e.getCause() instanceof CSVException
            ? new IOException("line " + line + ": a quotation mark is never closed", e)
            : Objects.requireNonNull(e.getCause());
      }
      if (delimiter == ' ') {
        cells.removeIf(String::isEmpty);
      }
      while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
        cells.remove(cells.size() - 1);
      }
      if (!cells.isEmpty()) {
        return new Row(line, cells);
      }
    }
  }

  @Override
  public void close() throws IOException {
    parser.close();
  }

  private static long numbersIn(String line, char delimiter) {
    try (Rows rows = new Rows(new BufferedReader(new StringReader(line)), delimiter)) {
      Row row = rows.next();
      return row == null || line.indexOf(delimiter) < 0 || row.isComment() ? 0 : row.numbers();
    } catch (IOException unclosedQuote) {
      return 0;
    }
  }

  private static String trim(String cell) {
    int from = 0;
    int to = cell.length();
    while (from < to && isPadding(cell.charAt(from))) {
      from++;
    }
    while (from < to && isPadding(cell.charAt(to - 1))) {
      to--;
    }
    return cell.substring(from, to);
  }

  private static boolean isPadding(char c) {
    return c <= ' ' || (c > '~' && (Character.isSpaceChar(c) || c == '\ufeff' || c == '\u200b'));
  }
}
