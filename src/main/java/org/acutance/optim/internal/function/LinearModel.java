package org.acutance.optim.internal.function;

import java.util.Arrays;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Spectrum;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.hessian.GramHessian;
import org.acutance.optim.internal.hessian.IndefiniteHessian;
import org.jspecify.annotations.Nullable;

/** f(x) = the sum over the rows of loss((Ax)_i), plus ridge * |x|^2. */
public final class LinearModel implements SmoothFunction {
  public final LinearOperator matrix;
  public final Loss loss;
  public final double ridge;
  private final double[] work;
  private double squaredNorm = Double.NaN;

  /** Kept if it is the same everywhere, for the sake of what it has cached. */
  private @Nullable Hessian constantHessian;

  public LinearModel(LinearOperator matrix, Loss loss, double ridge) {
    this.matrix = matrix;
    this.loss = loss;
    this.ridge = Require.nonnegative("the ridge weight", ridge);
    work = new double[matrix.rows()];
  }

  @Override
  public int dimension() {
    return matrix.columns();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    matrix.apply(x, work);
    double value = Parallel.sum(work.length, (from, to) -> loss.evaluate(work, from, to));
    matrix.applyAdjoint(work, gradient);
    if (ridge == 0) {
      return value;
    }
    Vectors.addScaled(gradient, 2 * ridge, x, gradient);
    return value + ridge * Vectors.dot(x, x);
  }

  @Override
  public Hessian hessian(double[] x) {
    if (constantHessian != null) {
      return constantHessian;
    }
    double[] predictions = new double[work.length];
    if (!isQuadratic()) {
      matrix.apply(x, predictions);
    }
    double[] weights = new double[work.length];
    Arrays.setAll(weights, i -> loss.curvature(i, predictions[i]));
    Hessian exact = weighted(weights);
    if (isQuadratic()) {
      constantHessian = exact;
    }
    if (isConvex()) {
      return exact;
    }
    double[] positive = new double[work.length];
    Arrays.setAll(positive, i -> loss.positiveCurvature(i, predictions[i]));
    Hessian standIn = weighted(positive);
    if (standIn instanceof GramHessian stored && exact instanceof GramHessian indefinite) {
      // Outliers have negative curvature even at a minimizer, where only the exact step is fast.
      stored.standInFor(indefinite);
    }
    return new IndefiniteHessian(exact, standIn);
  }

  @Override
  public double lipschitz() {
    if (Double.isNaN(squaredNorm)) {
      squaredNorm = Spectrum.of(this::multiplyByGram, dimension()).normBound();
    }
    return loss.maxCurvature() * squaredNorm + 2 * ridge;
  }

  @Override
  public boolean isQuadratic() {
    return loss instanceof SquaredLoss;
  }

  @Override
  public boolean isConvex() {
    return loss.isConvex();
  }

  private void multiplyByGram(double[] v, double[] out) {
    matrix.apply(v, work);
    matrix.applyAdjoint(work, out);
  }

  private Hessian weighted(double[] weights) {
    Hessian products =
        (v, out) -> {
          matrix.apply(v, work);
          Vectors.multiply(work, weights, work);
          matrix.applyAdjoint(work, out);
          Vectors.addScaled(out, 2 * ridge, v, out);
        };
    return matrix instanceof ColumnMatrix stored
        ? new GramHessian(stored, weights, 2 * ridge, products)
        : products;
  }
}
