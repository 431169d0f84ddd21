package org.acutance.restore.internal;

import java.util.Optional;
import org.acutance.imaging.internal.Filter;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;
import org.jspecify.annotations.Nullable;

/** The smooth part of every model's problem: a {@link DataFit} plus a {@link Prior}. */
final class PenalizedFit implements SmoothFunction, Hessian {
  /** On a sparser support, a convolution says little about the Newton system and misleads CG. */
  private static final double LEAST_SHARE_TO_PRECONDITION = 0.5;

  /** Keeps the preconditioner finite at frequencies that neither term sees. */
  private static final double LEAST_GAIN = 1e-9;

  private final DataFit fit;
  private final Prior prior;
  private final double lipschitz;
  private @Nullable Filter inverse;

  PenalizedFit(DataFit fit, Prior prior) {
    this.fit = fit;
    this.prior = prior;
    lipschitz = fit.largestWeight * fit.blur.squaredNorm() + prior.norm();
  }

  @Override
  public int dimension() {
    return fit.blur.columns();
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    multiply(x, gradient);
    Vectors.addScaled(gradient, -1, fit.backProjection, gradient);
    return fit.constant + (Vectors.dot(x, gradient) - Vectors.dot(x, fit.backProjection)) / 2;
  }

  @Override
  public Hessian hessian(double[] x) {
    return this;
  }

  @Override
  public double lipschitz() {
    return lipschitz;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public void multiply(double[] v, double[] out) {
    fit.blur.applyNormal(fit.weights, v, out);
    prior.addProduct(v, out);
  }

  @Override
  public Optional<Hessian> approximateInverse(double freeShare) {
    if (freeShare < LEAST_SHARE_TO_PRECONDITION) {
      return Optional.empty();
    }
    if (inverse == null) {
      double[] gains = prior.spectrum();
      double[] power = fit.blur.power();
      for (int k = 0; k < gains.length; k++) {
        gains[k] = 1 / (fit.meanWeight * power[k] + gains[k] + LEAST_GAIN);
      }
      inverse = Filter.of(gains);
    }
    Filter filter = inverse;
    return Optional.of((v, out) -> fit.blur.fft().convolve(v, filter, out));
  }
}
