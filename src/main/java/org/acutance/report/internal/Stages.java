package org.acutance.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.restore.Run;
import org.acutance.restore.Stage;

/** Which methods did the work of some solves, and what share of the time each took. */
public record Stages(List<Stage> all) {
  /** A stage that recurs stands once, with its most iterations and the sum of its times. */
  static Stages of(List<Run> runs) {
    Map<List<String>, Stage> merged = new LinkedHashMap<>();
    for (Run run : runs) {
      for (Stage stage : run.stages()) {
        merged.merge(List.of(stage.name(), stage.method()), stage, Stages::merge);
      }
    }
    return new Stages(List.copyOf(merged.values()));
  }

  /** A line for each stage: {@code pilot by patch thresholding, 6 iterations, 55% of the time}. */
  public List<String> lines() {
    return all.stream().map(this::describe).toList();
  }

  /** The entries for a report. */
  List<Map<String, Object>> fields() {
    return all.stream().map(this::fields).toList();
  }

  private Map<String, Object> fields(Stage stage) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", stage.name());
    fields.put("method", stage.method());
    fields.put("iterations", stage.iterations());
    fields.put("seconds", stage.seconds());
    fields.put("share", share(stage));
    return fields;
  }

  private String describe(Stage stage) {
    return stage.name()
        + " by "
        + stage.method()
        + (stage.iterations() > 0 ? ", " + Numbers.count(stage.iterations(), "iteration") : "")
        + ", "
        + Math.round(100 * share(stage))
        + "% of the time";
  }

  private double share(Stage stage) {
    double total = all.stream().mapToDouble(Stage::seconds).sum();
    return total > 0 ? stage.seconds() / total : 0;
  }

  private static Stage merge(Stage a, Stage b) {
    return new Stage(
        a.name(), a.method(), Math.max(a.iterations(), b.iterations()), a.seconds() + b.seconds());
  }
}
