package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.linalg.internal.StoredColumn;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.Loss;
import org.acutance.optim.internal.function.SquaredLoss;
import org.acutance.optim.internal.function.StudentLoss;

/**
 * A regression's response as the solver sees it: less an offset, and in a unit.
 *
 * @param objectiveRoot the square root of the objective's unit, whose own square could overflow
 * @param columnLength the length of columns at which the loss's curvature is about 1
 * @param baseline a good constant prediction, in this unit
 */
record Response(
    Loss loss,
    double offset,
    double unit,
    double objectiveRoot,
    double columnLength,
    double baseline) {
  static Response of(double[] b, RowWeights weights, Terms terms) {
    return switch (terms.family()) {
      case SQUARED -> squared(b, weights, terms.intercept());
      case STUDENT -> student(b, weights, terms);
      case LOGISTIC -> logistic(b, weights);
    };
  }

  /** A value of the scaled objective in the data's units. */
  double objective(double scaled) {
    return scaled * objectiveRoot * objectiveRoot;
  }

  /** The weights are folded into the rows, here and in the {@link Design}. */
  private static Response squared(double[] b, RowWeights weights, boolean intercept) {
    StoredColumn column = StoredColumn.full(b.clone());
    double offset = intercept ? weights.centre(column.values()) : 0;
    double length = weights.length(column);
    double unit = length > 0 ? length : 1;
    weights.fold(column);
    Loss loss = new SquaredLoss(scaled(column.values(), 0, unit));
    return new Response(loss, offset, unit, unit * Math.sqrt(weights.unit), 1, 0);
  }

  private static Response student(double[] b, RowWeights weights, Terms terms) {
    double offset = terms.intercept() ? Arrays.stream(b).sorted().toArray()[b.length / 2] : 0;
    double unit = Math.sqrt(terms.nu());
    Loss loss = new StudentLoss(scaled(b, offset, unit), weights.values, 1);
    return new Response(loss, offset, unit, Math.sqrt(weights.unit), 1, 0);
  }

  private static Response logistic(double[] labels, RowWeights weights) {
    double mean = Vectors.dot(labels, weights.values) / labels.length;
    double logOdds = Math.abs(mean) < 1 ? Math.log((1 + mean) / (1 - mean)) : 0;
    return new Response(
        new LogisticLoss(labels, weights.values), 0, 1, 1, Math.sqrt(labels.length), logOdds);
  }

  private static double[] scaled(double[] b, double offset, double unit) {
    return Arrays.stream(b).map(v -> (v - offset) / unit).toArray();
  }
}
