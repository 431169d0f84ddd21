package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.acutance.io.table.Rows.Row;

/**
 * Where the table stands in a delimited file.
 *
 * @param firstLine the line of the first row of data
 * @param margin how many columns at the left are empty or hold the names of rows
 * @param names one for each of the other columns
 */
record Layout(long firstLine, int margin, List<String> names, boolean named, List<String> notices) {
  /** Finds the layout from the file's first rows. */
  static Layout of(List<Row> head, Header found) throws IOException {
    int width = found.width;
    int header = found.index;
    int first = findData(head, header, width);
    found.checkAbsent(first);
    List<String> notices = new ArrayList<>();
    int top = header < 0 ? first : header;
    if (head.subList(0, top).stream().anyMatch(row -> !row.isComment())) {
      notices.add("skipped the text above line " + head.get(top).line());
    }
    List<Row> data = head.subList(first, head.size());
    List<String> names = header < 0 ? List.of() : found.names();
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

  private static boolean isEmpty(List<Row> rows, int column) {
    return rows.stream().allMatch(row -> row.cell(column).isEmpty());
  }
}
