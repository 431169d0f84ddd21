package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.hessian.MatrixHessian;
import org.jspecify.annotations.Nullable;

/**
 * The Hessians for proximal Newton steps on a narrow dense matrix. Once many features are in use,
 * it forms A'WA, on which coordinate descent no longer reads the rows, and keeps that for as long
 * as fits end in a few steps with it. Neighbouring fits of a path have nearly the same W.
 */
public final class KeptGram implements Function<double[], Hessian> {
  private static final int MOST_COLUMNS = 256;
  private static final int STEPS_PER_GRAM = 3;

  private final LinearModel model;
  private @Nullable Hessian kept;
  private int steps;

  public KeptGram(LinearModel model) {
    this.model = model;
  }

  public boolean suits(Objective objective) {
    int n = model.dimension();
    return objective.model() == model
        && model.matrix instanceof DenseMatrix
        && model.matrix.rows() > n
        && n <= MOST_COLUMNS;
  }

  public void beginFit() {
    steps = 0;
  }

  @Override
  public Hessian apply(double[] z) {
    boolean stale = !model.isQuadratic() && ++steps % (STEPS_PER_GRAM + 1) == 0;
    if (kept != null && !stale) {
      return kept;
    }
    if (kept == null && 4 * Vectors.countNonzeros(z) < z.length) {
      return model.hessian(z);
    }
    double[] weights = new double[model.matrix.rows()];
    model.matrix.apply(z, weights);
    Arrays.setAll(weights, i -> model.loss.curvature(i, weights[i]));
    double[][] gram =
        ColumnMatrix.required(model.matrix)
            .columnGram(IntStream.range(0, z.length).toArray(), weights);
    kept = new MatrixHessian(DenseMatrix.symmetric(gram));
    return kept;
  }
}
