package org.acutance.optim.internal.regression;

import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.Loss;

/**
 * A scaled regression at one weight: a loss of the products with a stored matrix, and a penalty on
 * all its columns but an intercept's.
 *
 * @param columnLength about the length of each column
 */
public record Objective(LinearModel model, ElasticPenalty penalty, double columnLength) {
  public Problem problem() {
    return new Problem(model, penalty);
  }

  ColumnMatrix matrix() {
    return ColumnMatrix.required(model.matrix);
  }

  boolean hasIntercept() {
    return model.dimension() > penalty.features();
  }

  double[] predictions(double[] z) {
    double[] predictions = new double[model.matrix.rows()];
    model.matrix.apply(z, predictions);
    return predictions;
  }

  double loss(double[] z) {
    return model.loss.evaluate(predictions(z), 0, model.matrix.rows());
  }

  /** The columns that pass the test, with the intercept's. */
  public int[] columns(IntPredicate isChosen) {
    return IntStream.range(0, model.dimension())
        .filter(j -> j >= penalty.features() || isChosen.test(j))
        .toArray();
  }

  /** The objective with all but these {@link #columns} held at zero. */
  public Objective on(int[] columns) {
    return columns.length == model.dimension()
        ? this
        : new Objective(
            new LinearModel(matrix().select(columns), model.loss, 0),
            penalty.select(columns),
            columnLength);
  }

  Objective with(Loss loss) {
    return new Objective(new LinearModel(model.matrix, loss, 0), penalty, columnLength);
  }
}
