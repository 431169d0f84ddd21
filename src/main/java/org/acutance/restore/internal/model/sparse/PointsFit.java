package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import org.acutance.imaging.internal.basis.Backdrop;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Regularizer;
import org.acutance.optim.SmoothFunction;
import org.acutance.restore.internal.model.DataFit;

/**
 * The weighted misfit of blurred points p on a smooth background Bc, plus mu2 |p|^2. The unknowns
 * are p, one per pixel of the scene, and then c.
 */
final class PointsFit implements SmoothFunction, Hessian {
  /** The length of a column of B: near that of a column of A, so that steps suit both. */
  private static final double BACKGROUND_SCALE = 0.2;

  private static final int SINKING_ROUNDS = 20;

  private final DataFit fit;
  private final Blur blur;
  private final Backdrop backdrop;
  private final double[] data;
  private final double mu2;
  private final double[] coefficients;
  private final double[] prediction;
  private final double[] background;

  PointsFit(DataFit fit, double[] data, Backdrop backdrop, double mu2) {
    this.fit = fit;
    this.blur = fit.blur;
    this.data = data;
    this.backdrop = backdrop;
    this.mu2 = mu2;
    coefficients = new double[backdrop.columns()];
    prediction = new double[data.length];
    background = new double[data.length];
  }

  /** No points, and a background that has sunk to within the noise of the picture's valleys. */
  double[] start(double noise) {
    double[] valleys = data.clone();
    for (int round = 0; round < SINKING_ROUNDS; round++) {
      backdrop.applyAdjoint(valleys, coefficients);
      backdrop.apply(coefficients, background);
      Arrays.setAll(valleys, i -> Math.min(data[i], background[i] + noise));
    }
    double[] x = new double[dimension()];
    for (int i = 0; i < coefficients.length; i++) {
      x[blur.columns() + i] = coefficients[i] / BACKGROUND_SCALE;
    }
    return x;
  }

  /** Ap + Bc, valid until the next call of any method. */
  double[] predict(double[] x) {
    blur.apply(x, prediction);
    Vectors.addScaled(prediction, 1, background(x), prediction);
    return prediction;
  }

  /** Bc, valid until the next call of any method. */
  double[] background(double[] x) {
    System.arraycopy(x, blur.columns(), coefficients, 0, coefficients.length);
    Vectors.scale(BACKGROUND_SCALE, coefficients, coefficients);
    backdrop.apply(coefficients, background);
    return background;
  }

  double[] points(double[] x) {
    return Arrays.copyOf(x, blur.columns());
  }

  /** A regularizer that acts on the points, and leaves the background free. */
  Regularizer onPoints(Regularizer regularizer) {
    int points = blur.columns();
    return new Regularizer() {
      @Override
      public double value(int i, double x) {
        return i < points ? regularizer.value(i, x) : 0;
      }

      @Override
      public double prox(int i, double u, double step) {
        return i < points ? regularizer.prox(i, u, step) : u;
      }

      @Override
      public double curvature(int i, double x) {
        return i < points ? regularizer.curvature(i, x) : 0;
      }

      @Override
      public boolean isConvex() {
        return regularizer.isConvex();
      }
    };
  }

  @Override
  public int dimension() {
    return blur.columns() + backdrop.columns();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Vectors.addScaled(predict(x), -1, data, prediction);
    double[] weighted = projectBack(x, gradient);
    double ridge = mu2 == 0 ? 0 : mu2 * Vectors.dot(x, x, 0, blur.columns());
    return Vectors.dot(weighted, prediction) / 2 + ridge;
  }

  @Override
  public void multiply(double[] v, double[] out) {
    predict(v);
    projectBack(v, out);
  }

  /** Overwrites {@code out} with the gradient for the misfit in {@link #prediction}. */
  private double[] projectBack(double[] x, double[] out) {
    double[] weighted = prediction;
    if (fit.weights != null) {
      weighted = background;
      Vectors.multiply(fit.weights, prediction, weighted);
    }
    blur.applyAdjoint(weighted, out);
    for (int i = 0; mu2 != 0 && i < blur.columns(); i++) {
      out[i] += 2 * mu2 * x[i];
    }
    backdrop.applyAdjoint(weighted, coefficients);
    Vectors.scale(BACKGROUND_SCALE, coefficients, coefficients);
    System.arraycopy(coefficients, 0, out, blur.columns(), coefficients.length);
    return weighted;
  }

  @Override
  public Hessian hessian(double[] x) {
    return this;
  }

  @Override
  public double lipschitz() {
    return fit.largestWeight * (blur.squaredNorm() + BACKGROUND_SCALE * BACKGROUND_SCALE) + 2 * mu2;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }
}
