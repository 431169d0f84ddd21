package org.acutance.report.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.experiment.internal.HtmlPage;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/**
 * Rows of numbers and text under named columns. CSV and JSON hold every digit; the terminal and
 * {@link HtmlPage#table} show four. A null cell is empty.
 */
public final class Table {
  private static final int DIGITS = 4;

  private final List<String> columns;
  private final List<Map<String, @Nullable Object>> rows = new ArrayList<>();

  /** A table with no rows yet. */
  public Table(List<String> columns) {
    this.columns = List.copyOf(columns);
  }

  /** Adds a row with one cell for each column. */
  public Table addRow(@Nullable Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException(Arrays.toString(cells) + " does not fit " + columns);
    }
    Map<String, @Nullable Object> row = new LinkedHashMap<>();
    for (int i = 0; i < cells.length; i++) {
      row.put(columns.get(i), cells[i]);
    }
    rows.add(Collections.unmodifiableMap(row));
    return this;
  }

  /** Adds a row by column name. Missing cells are empty, and other keys are ignored. */
  public Table add(Map<String, ?> cells) {
    return addRow(columns.stream().map(cells::get).toArray());
  }

  public List<String> columns() {
    return columns;
  }

  public List<Map<String, @Nullable Object>> rows() {
    return Collections.unmodifiableList(rows);
  }

  /** Aligned columns for a terminal, with numbers to the right. */
  public String toText() {
    List<StringBuilder> lines = new ArrayList<>();
    for (int i = 0; i <= rows.size(); i++) {
      lines.add(new StringBuilder());
    }
    for (String column : columns) {
      List<String> cells = new ArrayList<>(List.of(column));
      rows.forEach(row -> cells.add(display(row.get(column))));
      int width = cells.stream().mapToInt(String::length).max().orElse(0);
      boolean numeric = isNumeric(column);
      for (int i = 0; i < cells.size(); i++) {
        String padding = " ".repeat(width - cells.get(i).length());
        lines.get(i).append(numeric ? padding + cells.get(i) : cells.get(i) + padding).append("  ");
      }
    }
    StringBuilder text = new StringBuilder();
    lines.forEach(line -> text.append(line.toString().stripTrailing()).append('\n'));
    return text.toString();
  }

  /** RFC 4180 with a header. Text that a spreadsheet would run gets a leading apostrophe. */
  public String toCsv() {
    StringBuilder csv = new StringBuilder(csvLine(columns));
    rows.forEach(row -> csv.append(csvLine(new ArrayList<>(row.values()))));
    return csv.toString();
  }

  /** An array with an object for each row. */
  public String toJson() {
    return Json.of(rows);
  }

  /** A text as {@link #toCsv} stores it. */
  public static String inert(String text) {
    String start = text.stripLeading();
    return !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + text : text;
  }

  public boolean isNumeric(String column) {
    return rows.stream().anyMatch(row -> row.get(column) instanceof Number);
  }

  public static String display(@Nullable Object cell) {
    if (cell instanceof Double || cell instanceof Float) {
      return Numbers.padded(((Number) cell).doubleValue(), DIGITS);
    }
    return cell == null ? "" : cell.toString();
  }

  static String csvLine(List<?> cells) {
    return CSVFormat.RFC4180.format(cells.stream().map(Table::csvCell).toArray()) + "\n";
  }

  private static @Nullable String csvCell(@Nullable Object cell) {
    if (cell instanceof Number number) {
      return Double.isNaN(number.doubleValue()) ? null : number.toString();
    }
    return cell == null ? null : inert(cell.toString());
  }
}
