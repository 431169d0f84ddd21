package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.io.table.Rows.Row;
import org.jspecify.annotations.Nullable;

/**
 * Finds the row that names a table's columns, in the habits of spreadsheets, R, NumPy and pandas.
 */
final class Header {
  /** The number of cells in a row of data. */
  final int width;

  /** The header's place among the first rows, or -1 if there is none. */
  final int index;

  private final List<Row> head;
  private final @Nullable Boolean stated;
  private final char delimiter;

  /**
   * Looks at a file's first rows.
   *
   * @param stated whether the user says that there is a header
   * @param quoted whether every line starts with a quotation mark
   */
  Header(List<Row> head, @Nullable Boolean stated, char delimiter, boolean quoted) {
    this.head = head;
    this.stated = stated;
    this.delimiter = delimiter;
    width = usualWidth(head);
    if (Boolean.FALSE.equals(stated)) {
      index = -1;
    } else {
      index = (quoted || stated != null) && lacksNameForRowNames() ? 0 : find();
    }
  }

  /** A name for each cell of a row, empty where there is none. */
  List<String> names() {
    Row row = head.get(index);
    if (row.isComment()) {
      return commentedNames(row);
    }
    return row.width() < width
        ? Stream.concat(Stream.of(""), row.cells().stream()).toList()
        : row.cells();
  }

  /** Refuses to take this row for the first of the data if there is reason to doubt it. */
  void checkAbsent(int first) throws IOException {
    if (index >= 0 || stated != null) {
      return;
    }
    Row above = head.get(Math.max(0, first - 1));
    if (first > 0 && !above.isComment() && above.width() > 1 && 2 * above.width() >= width) {
      throw new IOException(
          "line %d has %d names, but the rows have %d cells (if it is a title, say --header no%s)"
              .formatted(
                  above.line(),
                  above.width(),
                  width,
                  lacksNameForRowNames()
                      ? "; if the first column names the rows, say --header yes"
                      : ""));
    }
    // Between spaces, which pandas does not write, a short run of 0 1 2 is far more likely data.
    if (width > (delimiter == ' ' ? 3 : 1) && numbering(head.get(first).cells()) == width) {
      throw new IOException(
          "line %d is ambiguous: it may be data or number the columns (say --header yes or no)"
              .formatted(head.get(first).line()));
    }
  }

  /** The commonest width of the rows that hold numbers, and of equally common ones the greatest. */
  private static int usualWidth(List<Row> head) {
    return head.stream()
        .filter(row -> row.numbers() > 0 && !row.isComment())
        .collect(Collectors.groupingBy(Row::width, Collectors.counting()))
        .entrySet()
        .stream()
        .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .orElse(1);
  }

  /** R starts each row with its name, and gives that column none. */
  private boolean lacksNameForRowNames() {
    return head.size() > 1
        && !head.get(0).isComment()
        && head.get(0).width() == width - 1
        && (head.get(1).numbers() > 0 && head.get(1).width() == width)
        && head.stream().skip(1).map(row -> row.cell(0)).distinct().count() == head.size() - 1;
  }

  /** The first row of full width that holds names, unless numbers come before it. */
  private int find() {
    int commented = -1;
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      if (row.isComment()) {
        commented = commentedNames(row).isEmpty() ? -1 : i;
      } else if (row.width() >= width) {
        boolean text = row.numbers() == 0 && !row.cells().stream().allMatch(Numerals::isMissing);
        return text || isFromPandas(i) || (stated != null && commented < 0) ? i : commented;
      }
    }
    return -1;
  }

  /**
   * pandas numbers the columns of an array from 0. Such a row cannot be data if it has an empty
   * cell above the row numbers, or ends in words above numbers.
   */
  private boolean isFromPandas(int i) {
    List<Row> below = head.subList(i + 1, head.size());
    List<String> cells = head.get(i).cells();
    if (below.isEmpty()) {
      return false;
    }
    if (cells.get(0).isEmpty()) {
      List<String> index = below.stream().map(row -> row.cell(0)).toList();
      return !index.contains("")
          && (numbering(cells.subList(1, cells.size())) > 0 || numbering(index) == index.size());
    }
    int numbered = numbering(cells);
    return numbered > 1
        && numbered < cells.size()
        && IntStream.range(numbered, cells.size())
            .allMatch(
                j ->
                    isWord(cells.get(j))
                        && below.stream().allMatch(row -> Numerals.isNumber(row.cell(j))));
  }

  /** NumPy writes its header as a comment, with whatever its user put between the names. */
  private List<String> commentedNames(Row row) {
    List<String> cells = new ArrayList<>(row.cells());
    cells.set(0, cells.get(0).substring(1).strip());
    String text = String.join(" ", cells).strip();
    return Stream.of(
            List.of(text.split("\\s*[,;]\\s*")),
            delimiter == ' ' ? List.<String>of() : cells,
            List.of(text.split("\\s+")))
        .filter(
            names ->
                width > 1 && names.size() == width && names.stream().noneMatch(Numerals::isNumber))
        .findFirst()
        .orElse(List.of());
  }

  /** How many of the first cells count 0, 1, 2 and so on. */
  private static int numbering(List<String> cells) {
    return (int)
        IntStream.range(0, cells.size())
            .takeWhile(j -> cells.get(j).equals(Integer.toString(j)))
            .count();
  }

  private static boolean isWord(String cell) {
    return !Numerals.isNumber(cell) && !Numerals.isMissing(cell);
  }
}
