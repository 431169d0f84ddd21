package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.acutance.io.table.Rows.Row;
import org.jspecify.annotations.Nullable;

/**
 * Where the table stands in a delimited file.
 *
 * @param firstLine the line of the first row of data
 * @param margin how many columns at the left are empty or hold the names of rows
 * @param names one for each of the other columns
 */
record Layout(long firstLine, int margin, List<String> names, boolean named, List<String> notices) {
  /** Finds the layout from the file's first rows. */
  static Layout of(List<Row> head, @Nullable Boolean stated) throws IOException {
    int width = usualWidth(head);
    int header = Boolean.FALSE.equals(stated) ? -1 : findHeader(head, width, stated != null);
    int first = findData(head, header, width);
    if (header < 0 && stated == null) {
      checkHeaderless(head, first, width);
    }
    List<String> notices = new ArrayList<>();
    int top = header < 0 ? first : header;
    if (head.subList(0, top).stream().anyMatch(row -> !row.isComment())) {
      notices.add("skipped the text above line " + head.get(top).line());
    }
    List<Row> data = head.subList(first, head.size());
    List<String> names = header < 0 ? List.of() : namesIn(head.get(header));
    int margin = 0;
    while (margin < width - 1
        && isEmpty(data, margin)
        && (header < 0 || names.get(margin).isEmpty())) {
      margin++;
    }
    if (header < 0) {
      return new Layout(
          data.get(0).line(), margin, Contents.numbered(1, width - margin), false, notices);
    }
    if (names.get(margin).isEmpty()) {
      notices.add("took column " + ++margin + ", which has no name, for the names of the rows");
    }
    List<String> kept = new ArrayList<>();
    for (String name : names.subList(margin, names.size())) {
      kept.add(name.isEmpty() ? Integer.toString(kept.size() + 1) : name);
    }
    return new Layout(data.get(0).line(), margin, kept, true, notices);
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

  /** The first row of full width that is all text, unless numbers come before it. */
  private static int findHeader(List<Row> head, int width, boolean stated) {
    int commented = -1;
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      if (row.isComment()) {
        commented = namesIn(row).size() == width && width > 1 && row.numbers() == 0 ? i : -1;
      } else if (row.width() >= width) {
        boolean text = row.numbers() == 0 && !row.cells().stream().allMatch(Numerals::isMissing);
        return text || (stated && commented < 0) ? i : commented;
      }
    }
    return -1;
  }

  private static int findData(List<Row> head, int header, int width) throws IOException {
    int first = header + 1;
    while (first < head.size()
        && (head.get(first).isComment() || (header < 0 && isTitle(head.get(first), width)))) {
      first++;
    }
    if (first == head.size()) {
      throw new IOException("there are no rows of numbers");
    }
    return first;
  }

  private static boolean isTitle(Row row, int width) {
    return row.width() < width
        && !Numerals.isNumber(row.cell(0))
        && 2 * row.numbers() < row.width();
  }

  private static void checkHeaderless(List<Row> head, int first, int width) throws IOException {
    Row above = head.get(Math.max(0, first - 1));
    if (first > 0 && !above.isComment() && above.width() > 1 && 2 * above.width() >= width) {
      throw new IOException(
          "line %d has %d names, but the rows have %d cells (if it is a title, say --header no)"
              .formatted(above.line(), above.width(), width));
    }
    if (width > 3 && head.get(first).cells().equals(Contents.numbered(0, width))) {
      throw new IOException(
          "line %d is ambiguous: it may be data or number the columns (say --header yes or no)"
              .formatted(head.get(first).line()));
    }
  }

  /** NumPy writes its header as a comment. */
  private static List<String> namesIn(Row header) {
    List<String> names = new ArrayList<>(header.cells());
    if (header.isComment()) {
      names.set(0, names.get(0).substring(1).strip());
    }
    return names;
  }

  private static boolean isEmpty(List<Row> rows, int column) {
    return rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }
}
