package org.acutance.cli.internal.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.acutance.io.FileException;
import org.acutance.io.table.DataTable;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.optim.Fit;
import org.acutance.report.internal.Table;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The table {@code feature,coefficient} that {@code solve} writes and {@code predict} reads. */
final class Coefficients {
  private static final List<String> HEADER = List.of("feature", "coefficient");
  private static final Pattern START =
      Pattern.compile("(?i)[\\s\"]*feature[ \"]*([,;\\t])[ \"]*coefficient\\b");
  private static final String NOT_A_MODEL =
      "is not a model: solve writes one in UTF-8, with the columns feature,coefficient";
  private static final String INTERCEPT = "intercept";

  /** The names as the file holds them, where a formula has an apostrophe before it. */
  private final List<String> names = new ArrayList<>();

  private final List<Double> values = new ArrayList<>();
  private final Path file;
  private double intercept;

  /** Reads the table. Unless there was none, a last row of that name is the intercept. */
  Coefficients(Path file, boolean mayHaveIntercept) {
    this.file = file;
    String text = read(file);
    Matcher start = START.matcher(text);
    if (!start.lookingAt()) {
      throw new FileException(file, NOT_A_MODEL);
    }
    // A spreadsheet may have saved the table again, with another delimiter and decimal commas.
    CSVFormat format =
        CSVFormat.DEFAULT
            .builder()
            .setDelimiter(start.group(1))
            .setTrim(true)
            .setIgnoreSurroundingSpaces(!start.group(1).equals("\t"))
            .get();
    try (CSVParser rows = CSVParser.parse(text, format)) {
      rows.stream().skip(1).filter(row -> !String.join("", row).isEmpty()).forEach(this::add);
    } catch (IOException | UncheckedIOException e) {
      throw new FileException(file, "a quotation mark is out of place");
    }
    if (names.isEmpty()) {
      throw new FileException(file, "has no coefficients");
    }
    if (mayHaveIntercept && names.get(names.size() - 1).equals(INTERCEPT)) {
      names.remove(names.size() - 1);
      intercept = values.remove(values.size() - 1);
    }
  }

  static String toCsv(List<String> names, Fit fit, boolean intercept) {
    Table table = new Table(HEADER);
    for (int j = 0; j < names.size(); j++) {
      // Adding zero turns -0.0 into 0.0.
      table.addRow(names.get(j), fit.result().x()[j] + 0.0);
    }
    return (intercept ? table.addRow(INTERCEPT, fit.intercept()) : table).toCsv();
  }

  boolean hasFeature(String name) {
    return names.contains(Table.inert(name));
  }

  /** Ax plus the intercept, where A holds the data's columns that have the features' names. */
  double[] predict(Path data, DataTable table, boolean unitRows) {
    SortedMap<Integer, Double> used = match(data, table, unitRows);
    double[] predictions = new double[table.rows()];
    if (!used.isEmpty()) {
      int[] others =
          IntStream.range(0, table.names().size()).filter(j -> !used.containsKey(j)).toArray();
      ColumnMatrix a = ColumnMatrix.required(table.matrixWithout(others));
      (unitRows ? a.withUnitRows() : a)
          .apply(used.values().stream().mapToDouble(x -> x).toArray(), predictions);
    }
    Arrays.setAll(predictions, i -> predictions[i] + intercept);
    return predictions;
  }

  /** The coefficient of each column that matters. Columns that share a name match in order. */
  private SortedMap<Integer, Double> match(Path data, DataTable table, boolean unitRows) {
    Map<String, Deque<Integer>> columns = new HashMap<>();
    for (int j = 0; j < table.names().size(); j++) {
      columns.computeIfAbsent(Table.inert(table.names().get(j)), name -> new ArrayDeque<>()).add(j);
    }
    SortedMap<Integer, Double> used = new TreeMap<>();
    for (int k = 0; k < names.size(); k++) {
      String name = names.get(k);
      Integer column = columns.getOrDefault(name, new ArrayDeque<>()).poll();
      boolean matters = unitRows || values.get(k) != 0;
      boolean numbered = name.matches("\\d+");
      // Where a numbered column is missing, the others may have moved.
      if (column == null && (numbered ? !table.omitsZeroColumns() : matters)) {
        throw new FileException(
            data, "has no column '" + name + "', which is a feature of " + file);
      }
      if (column != null && matters) {
        used.put(column, values.get(k));
      }
    }
    for (String name : names) {
      if (!columns.getOrDefault(name, new ArrayDeque<>()).isEmpty()) {
        throw new FileException(
            data, "has more columns named '" + name + "' than " + file + " has");
      }
    }
    return used;
  }

  private void add(CSVRecord row) {
    // A third number is more likely the decimals after an unquoted comma than a remark.
    String cell =
        row.size() > 1 && (row.size() == 2 || !Double.isFinite(Values.decimal(row.get(2))))
            ? row.get(1).replace(',', '.')
            : "";
    double value = Values.decimal(cell);
    if (!Double.isFinite(value)) {
      throw new FileException(
          file, "row " + row.getRecordNumber() + " must hold a name and a finite coefficient");
    }
    names.add(Table.inert(row.get(0)));
    values.add(value);
  }

  private static String read(Path file) {
    try {
      return Files.readString(file).replaceFirst("^\ufeff", "");
    } catch (CharacterCodingException e) {
      throw new FileException(file, NOT_A_MODEL);
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }
}
