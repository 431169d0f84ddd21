package org.acutance.restore.internal.model;

import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;

/**
 * Minimizes a data fit plus x'Cx / 2, for a convolution C, by conjugate gradients. It works on
 * spectra, where C and the preconditioner are diagonal, so a step costs one FFT pair.
 */
final class SpectralSolve {
  private final DataFit fit;
  private final Fft fft;
  private final double[] penalty;
  private final double[] x;

  /** Minus the gradient of the data fit at x, kept up to date without applying A. */
  private final double[] descent;

  private final double[] direction;
  private final double[] product;

  /** The slope along the last direction that {@link #conjugateStep} took. */
  private double lastSlope = Double.POSITIVE_INFINITY;

  /** C has these gains. Takes over the start, which is a spectrum. */
  SpectralSolve(DataFit fit, double[] penalty, double[] start) {
    this.fit = fit;
    this.penalty = penalty;
    fft = fit.blur.fft();
    x = start;
    descent = fft.spectrumOf(fit.backProjection);
    direction = fft.newSpectrum();
    product = fft.newSpectrum();
    fit.blur.applyNormalToSpectrum(fit.weights, x, product);
    Vectors.addScaled(descent, -1, product, descent);
  }

  /** One step of conjugate gradients. */
  void conjugateStep() {
    Vectors.copy(direction, product);
    double slope = aim();
    Vectors.addScaled(direction, slope / lastSlope, product, direction);
    lastSlope = slope > 0 ? slope : Double.POSITIVE_INFINITY;
    move(slope);
  }

  /** Points the direction down the preconditioned gradient, and returns the slope along it. */
  private double aim() {
    double[] power = fit.blur.power();
    double weight = fit.meanWeight;
    return Parallel.sum(
        penalty.length,
        (from, to) -> {
          double slope = 0;
          for (int k = from; k < to; k++) {
            double gain = penalty[k];
            double inverse = 1 / (weight * power[k] + gain + Double.MIN_NORMAL);
            double real = descent[2 * k] - gain * x[2 * k];
            double imaginary = descent[2 * k + 1] - gain * x[2 * k + 1];
            direction[2 * k] = inverse * real;
            direction[2 * k + 1] = inverse * imaginary;
            slope += inverse * (real * real + imaginary * imaginary);
          }
          return slope;
        });
  }

  private void move(double slope) {
    fit.blur.applyNormalToSpectrum(fit.weights, direction, product);
    double length = slope / (Vectors.dot(direction, product) + penalized(direction));
    if (length > 0 && Double.isFinite(length)) {
      Vectors.addScaled(x, length, direction, x);
      Vectors.addScaled(descent, -length, product, descent);
    }
  }

  private double penalized(double[] v) {
    return Filter.quadraticForm(penalty, 0, v);
  }

  double gradientNorm() {
    Filter.of(penalty).apply(x, product, 0, penalty.length);
    Vectors.addScaled(product, -1, descent, product);
    return Vectors.norm(product);
  }

  double objective() {
    fft.forward(fit.backProjection, fft.grid(), Filter.IDENTITY, product);
    return fit.constant + (penalized(x) - Vectors.dot(x, product) - Vectors.dot(x, descent)) / 2;
  }

  /** Overwrites {@code scene} with x. */
  void solution(double[] scene) {
    fft.inverse(x, Filter.IDENTITY, scene, fft.grid());
  }
}
