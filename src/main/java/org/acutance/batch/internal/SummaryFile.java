package org.acutance.batch.internal;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.io.internal.AtomicFile;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Table;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * The CSV table of a batch, with a row for each file. A resumed run brings its own earlier table up
 * to date and keeps the figures in it. No other file is replaced without leave.
 */
final class SummaryFile {
  private static final List<String> COLUMNS =
      List.of(
          "input",
          "output",
          "status",
          "solver",
          "solves",
          "iterations",
          "operatorApplications",
          "seconds",
          "objective",
          "residual",
          "dataResidual",
          "nonzeros",
          "noise",
          "psnr",
          "ssim",
          "clipped",
          "message");

  private final Path path;
  private final boolean replace;
  private final List<Map<String, Object>> earlier;

  private SummaryFile(Path path, boolean replace, List<Map<String, Object>> earlier) {
    this.path = path;
    this.replace = replace;
    this.earlier = earlier;
  }

  /** The table that was asked for, or else summary.csv or the next name that is free. */
  static SummaryFile of(Request.Outputs outputs, @Nullable Shard shard) {
    String stem = shard == null ? "summary" : "summary-" + shard.index() + "-of-" + shard.count();
    Path asked = outputs.summary();
    for (int n = 1; ; n++) {
      Path path =
          asked != null ? asked : outputs.path().resolve(stem + (n > 1 ? "-" + n : "") + ".csv");
      Optional<List<Map<String, Object>>> earlier =
          outputs.skipExisting() ? rowsOf(path) : Optional.empty();
      boolean replace = outputs.overwrite() || earlier.isPresent();
      if (asked != null || replace || !Files.exists(path, LinkOption.NOFOLLOW_LINKS)) {
        return new SummaryFile(path, replace, earlier.orElse(List.of()));
      }
    }
  }

  Path path() {
    return path;
  }

  void check() {
    AtomicFile.check(path, replace);
  }

  void write(List<Outcome> outcomes) {
    Map<Object, Map<String, Object>> rows = new LinkedHashMap<>();
    earlier.forEach(row -> rows.put(String.valueOf(row.get("output")), row));
    for (Outcome outcome : outcomes) {
      String output = Table.inert(outcome.job().output().toString());
      Map<String, Object> before = rows.remove(output);
      Map<String, Object> row = new HashMap<>();
      if (before != null
          && outcome.state() == Outcome.State.SKIPPED
          && !"failed".equals(before.get("status"))) {
        row.putAll(before);
      }
      row.putAll(row(outcome));
      rows.put(output, row);
    }
    Table table = new Table(COLUMNS);
    rows.values().forEach(table::add);
    AtomicFile.writeString(path, table.toCsv(), replace);
  }

  private static Map<String, Object> row(Outcome outcome) {
    Map<String, Object> row = new HashMap<>();
    Outcome.Result result = outcome.result();
    if (result != null) {
      row.putAll(result.totals().fields());
      row.put("solves", result.totals().solves());
      row.put("seconds", result.seconds());
      row.put("noise", result.totals().noise());
      row.put("clipped", result.clipped());
      Stream<String> found = Stream.ofNullable(result.blur()).map(blur -> "blur: " + blur.line());
      row.put(
          "message",
          Stream.concat(found, result.notices().stream()).collect(Collectors.joining(" | ")));
      Report.putQuality(row, result.quality());
    }
    if (outcome.error() != null) {
      row.put("message", outcome.error());
    }
    row.put("input", outcome.job().input());
    row.put("output", outcome.job().output());
    row.put("status", outcome.status());
    return row;
  }

  /** The rows of a table exactly as this class writes it. Any other file is not ours to change. */
  private static Optional<List<Map<String, Object>>> rowsOf(Path file) {
    if (!Files.isRegularFile(file)) {
      return Optional.empty();
    }
    try (Reader text = Files.newBufferedReader(file)) {
      CSVParser table = CSVFormat.RFC4180.builder().setHeader().get().parse(text);
      List<Map<String, Object>> rows = new ArrayList<>();
      boolean ours = table.getHeaderNames().equals(COLUMNS);
      for (CSVRecord record : table) {
        ours &= record.isConsistent();
        Map<String, Object> row = new HashMap<>();
        record.toMap().forEach((column, cell) -> row.put(column, Json.typed(cell)));
        rows.add(row);
      }
      return ours ? Optional.of(rows) : Optional.empty();
    } catch (IOException | UncheckedIOException | IllegalArgumentException unreadable) {
      return Optional.empty();
    }
  }
}
