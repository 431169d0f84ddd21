package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.acutance.io.table.Rows.Row;
import org.jspecify.annotations.Nullable;

/** Reads a table whose cells stand between commas, semicolons, tabs, bars or spaces. */
final class DelimitedReader {
  private static final int ROWS_FOR_LAYOUT = 50;

  private final TextFile file;
  private final char delimiter;
  private final Layout layout;
  private final DecimalMark mark;

  DelimitedReader(TextFile file, List<String> head, Dialect dialect) throws IOException {
    this.file = file;
    delimiter = Rows.delimiterOf(head);
    mark = new DecimalMark(dialect.decimalMark, delimiter);
    List<Row> first = new ArrayList<>();
    try (Rows rows = new Rows(file.open(), delimiter)) {
      for (Row row = rows.next();
          row != null && first.size() < ROWS_FOR_LAYOUT;
          row = rows.next()) {
        first.add(row);
      }
    }
    boolean quoted = head.stream().allMatch(line -> line.startsWith("\""));
    layout = Layout.of(first, new Header(first, dialect.header, delimiter, quoted));
  }

  Contents read() throws IOException {
    findDecimalMark();
    List<Column> columns = layout.names().stream().map(name -> new Column()).toList();
    try (Rows rows = new Rows(file.open(), delimiter)) {
      for (Row row = nextData(rows); row != null; row = nextData(rows)) {
        checkWidth(row);
        for (int j = 0; j < columns.size(); j++) {
          add(row, j, columns.get(j));
        }
      }
    }
    return new Contents(layout.names(), null, columns, layout.notices());
  }

  private void findDecimalMark() throws IOException {
    try (Rows rows = new Rows(file.open(), delimiter)) {
      for (Row row = nextData(rows); row != null && !mark.isKnown(); row = nextData(rows)) {
        for (int j = layout.margin(); j < row.width(); j++) {
          mark.observe(row.cell(j), row.line(), j + 1);
        }
      }
    }
    mark.settle();
  }

  private @Nullable Row nextData(Rows rows) throws IOException {
    Row row = rows.next();
    // A row of full width is data even if its first cell starts with a hash.
    while (row != null
        && (row.line() < layout.firstLine() || (row.isComment() && row.width() != width()))) {
      row = rows.next();
    }
    return row;
  }

  private int width() {
    return layout.margin() + layout.names().size();
  }

  private void checkWidth(Row row) throws IOException {
    if (row.width() > width()) {
      throw new IOException(
          Column.place(row.line(), row.width())
              + "the row has %d cells, but the table has %d columns"
                  .formatted(row.width(), width()));
    }
  }

  private void add(Row row, int j, Column column) {
    int position = layout.margin() + j;
    String cell = row.cell(position);
    boolean mayBeHeader = !layout.named() && row.line() == layout.firstLine() && !cell.isEmpty();
    column.add(
        cell,
        mark.read(cell),
        () -> Column.place(row.line(), position + 1),
        () ->
            mark.explain(cell)
                + (mayBeHeader ? " (if the line names the columns, say --header yes)" : ""));
  }
}
