package org.acutance.batch.internal;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.io.internal.Series;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Report;

/** The report of {@code deblur}: an entry for each file, and one for each solve. */
final class BatchReport {
  private BatchReport() {}

  static String of(Request request, List<Outcome> outcomes) {
    Map<String, Object> report =
        Report.start("deblur", request.recipe().fields(), request.inputs());
    report.put("recursive", request.recursive());
    if (request.outputs().format() != null) {
      report.put("format", request.outputs().format());
    }
    List<Map<String, Object>> files = new ArrayList<>();
    List<Map<String, Object>> runs = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Outcome.Result result = outcome.result();
      for (Map<String, Object> run :
          result == null ? List.<Map<String, Object>>of() : result.runs()) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("file", files.size()));
        entry.putAll(run);
        runs.add(entry);
      }
      files.add(file(outcome));
    }
    report.put("files", files);
    report.put("runs", runs);
    return Json.of(report);
  }

  private static Map<String, Object> file(Outcome outcome) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("input", outcome.job().input().toAbsolutePath());
    if (outcome.job().series() != Series.ONLY) {
      file.put("series", outcome.job().series() + 1);
    }
    file.put("output", outcome.job().output().toAbsolutePath());
    file.put("status", outcome.status());
    Outcome.Result result = outcome.result();
    if (result != null) {
      file.put("seconds", result.seconds());
      Report.putQuality(file, result.quality());
      if (result.quality() != null) {
        file.put("peak", result.peak());
      }
      if (!result.optics().isEmpty()) {
        file.put("optics", result.optics());
      }
      if (outcome.job().points() != null) {
        file.put("points", result.points());
      }
      if (result.blur() != null) {
        file.put("estimate", result.blur().fields());
      }
      file.put("clipped", result.clipped());
      file.put("notices", result.notices());
    }
    if (outcome.error() != null) {
      file.put("error", outcome.error());
    }
    return file;
  }
}
