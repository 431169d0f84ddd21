package org.acutance.restore.internal.model;

import java.util.Optional;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;
import org.jspecify.annotations.Nullable;

/** A {@link DataFit}, plus x'Cx / 2 for a convolution C, plus a {@link Prior}. */
public final class PenalizedFit implements SmoothFunction, Hessian {
  /** On a sparser support, a convolution says little about the Newton system and misleads CG. */
  private static final double LEAST_SHARE_TO_PRECONDITION = 0.5;

  /** Keeps the preconditioner finite at frequencies that neither term sees. */
  private static final double LEAST_GAIN = 1e-9;

  private final DataFit fit;
  private final double @Nullable [] penalty;
  private final Prior prior;
  private final double lipschitz;
  private @Nullable Filter inverse;

  /** C has these gains. Null stands for all zeros, and may spare each product an FFT. */
  public PenalizedFit(DataFit fit, double @Nullable [] penalty, Prior prior) {
    this.penalty = penalty;
    this.fit = fit;
    this.prior = prior;
    double[] power = fit.blur.power();
    double largest = 0;
    for (int k = 0; k < power.length; k++) {
      largest =
          Math.max(largest, fit.largestWeight * power[k] + (penalty == null ? 0 : penalty[k]));
    }
    lipschitz = largest + prior.norm();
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
    fit.blur.applyNormal(fit.weights, penalty, v, out);
    prior.addProduct(v, out);
  }

  @Override
  public Optional<Hessian> approximateInverse(double freeShare) {
    if (freeShare < LEAST_SHARE_TO_PRECONDITION) {
      return Optional.empty();
    }
    if (inverse == null) {
      double[] gains = penalty == null ? new double[fit.blur.fft().frequencies()] : penalty.clone();
      prior.addSpectrum(gains);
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
