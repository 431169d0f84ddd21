package org.acutance.cli.internal.solve;

import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.batch.internal.Guard;
import org.acutance.experiment.internal.Png;
import org.acutance.experiment.internal.Sheet;
import org.acutance.experiment.internal.suites.Suite;
import org.acutance.experiment.internal.suites.SuiteResults;
import org.acutance.io.internal.AtomicFile;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Table;

/** The files that {@code reproduce} writes for one suite. */
record SuiteFolder(Path folder, boolean overwrite) {
  private static final String PAGE = "index.html";
  private static final String CSV = "table.csv";
  private static final String JSON = "table.json";
  private static final String TRACES = "traces.csv";
  private static final String PLOT = "plot.png";
  private static final String REPORT = "report.json";

  /** How a suite was run. */
  record Conditions(boolean full, long seed, double timeLimit, int threads, List<Path> files) {
    String describe() {
      return "%s, seed %s, at most %s s a run. Timed on %s with %s."
          .formatted(
              files.isEmpty() ? (full ? "The paper's sizes" : "Quick sizes") : "Data from files",
              seed,
              Numbers.significant(timeLimit, 6),
              Numbers.count(threads, "thread"),
              Report.application());
    }
  }

  /** Fails before the work starts if any file could not be written. */
  void check(Guard guard) {
    for (String name : List.of(PAGE, CSV, JSON, TRACES, PLOT, REPORT)) {
      guard.writes(folder.resolve(name));
      AtomicFile.check(folder.resolve(name), overwrite);
    }
  }

  /** Writes everything, the figures first, and returns the page. */
  Path write(Suite suite, SuiteResults results, Conditions conditions) {
    Table table = results.table();
    writeText(CSV, table.toCsv());
    writeText(JSON, table.toJson());
    writeText(TRACES, results.traces().toCsv());
    writeText(REPORT, report(suite, table, conditions));
    BufferedImage plots = Sheet.canDrawText() ? results.plotSheet() : null;
    if (plots != null) {
      AtomicFile.write(folder.resolve(PLOT), overwrite, out -> out.write(Png.encode(plots)));
    }
    writeText(PAGE, results.page(conditions.describe(), plots).toHtml());
    return folder.resolve(PAGE);
  }

  private void writeText(String name, String text) {
    AtomicFile.writeString(folder.resolve(name), text, overwrite);
  }

  private static String report(Suite suite, Table table, Conditions conditions) {
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("suite", suite.name());
    settings.put("full", conditions.full());
    settings.put("seed", conditions.seed());
    settings.put("time-limit", conditions.timeLimit());
    settings.put("threads", conditions.threads());
    List<String> inputs = conditions.files().stream().map(Path::toString).toList();
    Map<String, Object> report = Report.start("reproduce", Map.of(), inputs);
    report.put("settings", settings);
    report.put("runs", table.rows());
    return Json.of(report);
  }
}
