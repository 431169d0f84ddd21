package org.acutance.optim.internal.function;

import java.util.Random;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Spectrum;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.hessian.MatrixHessian;
import org.jspecify.annotations.Nullable;

/** f(x) = x'Qx / 2 + c'x, with Q symmetric. */
public final class Quadratic implements SmoothFunction {
  /** Asymmetry or negative curvature below this share of Q's size is taken for rounding. */
  private static final double ROUNDING = 1e-8;

  final LinearOperator matrix;
  private final Hessian hessian;
  private final double[] linear;
  private @Nullable Spectrum spectrum;

  public Quadratic(LinearOperator matrix, double[] linear) {
    checkSymmetric(matrix);
    hessian = matrix instanceof ColumnMatrix stored ? new MatrixHessian(stored) : matrix::apply;
    this.matrix = matrix;
    this.linear = linear;
  }

  @Override
  public int dimension() {
    return linear.length;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    hessian.multiply(x, gradient);
    double value = Vectors.dot(x, gradient) / 2 + Vectors.dot(x, linear);
    Vectors.addScaled(gradient, 1, linear, gradient);
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    return hessian;
  }

  @Override
  public double lipschitz() {
    return spectrum().normBound();
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public boolean isConvex() {
    return spectrum().least() >= -ROUNDING * lipschitz();
  }

  private Spectrum spectrum() {
    if (spectrum == null) {
      spectrum = Spectrum.of(hessian::multiply, dimension());
    }
    return spectrum;
  }

  public static void checkSymmetric(LinearOperator matrix) {
    if (matrix.rows() != matrix.columns() || !isSymmetric(matrix)) {
      throw new IllegalArgumentException("the matrix of a quadratic must be square and symmetric");
    }
  }

  private static boolean isSymmetric(LinearOperator matrix) {
    double[] probe = new Random(1).doubles(matrix.rows(), -1, 1).toArray();
    double[] forward = new double[probe.length];
    double[] difference = new double[probe.length];
    matrix.apply(probe, forward);
    matrix.applyAdjoint(probe, difference);
    Vectors.addScaled(difference, -1, forward, difference);
    return Vectors.maxAbs(difference) <= ROUNDING * Vectors.maxAbs(forward);
  }
}
