package org.acutance.cli.internal.solve;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acutance.io.table.DataTable;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.report.internal.Table;

/** What a model says of each row, as a table and as scores against the truth. */
final class Predictions {
  private final ModelNote note;

  /** Ax plus the intercept: for a logistic model, the log odds of the positive class. */
  private final double[] values;

  Predictions(ModelNote note, double[] values) {
    this.note = note;
    this.values = values;
  }

  Table table() {
    if (note.kind() != Kind.LOGISTIC) {
      Table table = new Table(List.of("prediction"));
      Arrays.stream(values).forEach(table::addRow);
      return table;
    }
    Table table = new Table(List.of("prediction", "probability"));
    List<String> classes =
        note.negative().isEmpty() ? List.of("-1", "1") : List.of(note.negative(), note.positive());
    for (double logOdds : values) {
      String name = classes.get(logOdds > 0 ? 1 : 0);
      // As text, -1 and +1 would get the apostrophe that disarms a formula.
      table.addRow(
          Double.isFinite(Values.decimal(name)) ? new BigDecimal(name) : name,
          1 / (1 + Math.exp(-logOdds)));
    }
    return table;
  }

  Map<String, Double> scores(DataTable table, int target) {
    return note.kind() == Kind.LOGISTIC
        ? classScores(labels(table, target))
        : errors(table.numbers(target));
  }

  private double[] labels(DataTable table, int target) {
    return note.negative().isEmpty()
        ? table.classes(target).labels()
        : table.labels(target, note.negative(), note.positive());
  }

  private Map<String, Double> classScores(double[] labels) {
    double wrong =
        IntStream.range(0, labels.length).filter(i -> (values[i] > 0) != (labels[i] > 0)).count();
    Map<String, Double> scores = new LinkedHashMap<>();
    scores.put("misclassified", wrong);
    scores.put("accuracy", 1 - wrong / labels.length);
    scores.put("log loss", new LogisticLoss(labels).evaluate(values.clone(), 0, labels.length));
    return scores;
  }

  private Map<String, Double> errors(double[] truth) {
    double[] errors = new double[truth.length];
    Vectors.addScaled(values, -1, truth, errors);
    double mean = Vectors.sum(truth) / truth.length;
    double spread = Vectors.safeNorm(Arrays.stream(truth).map(value -> value - mean).toArray());
    Map<String, Double> scores = new LinkedHashMap<>();
    scores.put("rmse", Vectors.safeNorm(errors) / Math.sqrt(truth.length));
    scores.put("mae", Arrays.stream(errors).map(Math::abs).sum() / truth.length);
    if (spread > 0) {
      scores.put("r squared", 1 - Math.pow(Vectors.safeNorm(errors) / spread, 2));
    }
    return scores;
  }
}
