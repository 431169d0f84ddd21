package org.acutance.restore.internal.model.adaptive;

import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.model.DataFit;

/**
 * The pilot's steps towards the data: preconditioned steepest descent on a data fit, plus x'Cx / 2
 * for a convolution C, plus a pull towards a picture that changes from step to step.
 */
final class DataSteps {
  private final DataFit fit;
  private final Blur blur;
  private final Fft fft;
  private final double[] penalty;

  /** The scene, which the steps change. */
  final double[] x;

  private final double[] spectrum;

  /** W(b - Ax), kept up to date without applying A to x. */
  private final double[] residual;

  private final double[] directionSpectrum;
  private final double[] blurredDirection;

  /** C has these gains. Takes over the start, which is a spectrum. */
  DataSteps(DataFit fit, double[] penalty, double[] start) {
    this.fit = fit;
    this.penalty = penalty;
    blur = fit.blur;
    fft = blur.fft();
    x = new double[blur.columns()];
    spectrum = start;
    directionSpectrum = fft.newSpectrum();
    residual = new double[blur.rows()];
    blurredDirection = new double[blur.rows()];
    fft.inverse(spectrum, Filter.IDENTITY, x, fft.grid());
    blur.apply(x, spectrum, residual);
    Vectors.addScaled(fit.data, -1, residual, residual);
    fit.weigh(residual);
  }

  /** One step, with coupling * |x - z|^2 / 2 as the pull. It overwrites z. */
  void stepTowards(double[] z, double coupling) {
    Vectors.scale(coupling, z, z);
    blur.spectrumOfAdjointPlus(residual, z, directionSpectrum);
    double slope = Parallel.sum(penalty.length, (from, to) -> aim(coupling, from, to));
    double[] direction = z;
    fft.inverse(directionSpectrum, Filter.IDENTITY, direction, fft.grid());
    blur.apply(direction, directionSpectrum, blurredDirection);
    double curvature =
        fit.weighedSquare(blurredDirection)
            + Filter.quadraticForm(penalty, coupling, directionSpectrum);
    double length = slope / curvature;
    if (length > 0 && Double.isFinite(length)) {
      Vectors.addScaled(x, length, direction, x);
      Vectors.addScaled(spectrum, length, directionSpectrum, spectrum);
      fit.weigh(blurredDirection);
      Vectors.addScaled(residual, -length, blurredDirection, residual);
    }
  }

  /** Completes the gradient and preconditions it. Returns the slope along that direction. */
  private double aim(double coupling, int from, int to) {
    double[] power = blur.power();
    double slope = 0;
    for (int k = from; k < to; k++) {
      double gain = coupling + penalty[k];
      double inverse = 1 / (fit.meanWeight * power[k] + gain + Double.MIN_NORMAL);
      double real = directionSpectrum[2 * k] - gain * spectrum[2 * k];
      double imaginary = directionSpectrum[2 * k + 1] - gain * spectrum[2 * k + 1];
      directionSpectrum[2 * k] = inverse * real;
      directionSpectrum[2 * k + 1] = inverse * imaginary;
      slope += inverse * (real * real + imaginary * imaginary);
    }
    return slope;
  }
}
