package org.acutance.restore.internal.survey;

import org.acutance.imaging.Noise;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;

/**
 * What a part's windows say of its noise, its scene and its kernel.
 *
 * @param noise in the image's units
 * @param modelErrors whether the picture departs from the model by more than white noise
 * @param narrowing the share of its width at which the kernel fits the picture
 */
record Statistics(
    Noise noise,
    SceneSpectrum spectrum,
    double leastVariance,
    boolean modelErrors,
    double narrowing) {
  /** The least noise that is assumed, as a share of the range: no PSF is known better than this. */
  private static final double LEAST_NOISE = 2e-4;

  /**
   * Where nearly all the samples lie, in the image's units, and what the windows were divided by.
   */
  record Span(double low, double range, double scale) {}

  static Statistics of(
      Windows windows, Volume kernel, Span span, Settings settings, Tracker tracker) {
    double scale = span.scale();
    double least = Math.pow(LEAST_NOISE * span.range() / scale, 2);
    boolean plane = kernel.grid().depth() == 1;
    Periodogram periodogram = new Periodogram(windows, least / 100);
    SpectrumFit fit = new SpectrumFit(periodogram, kernel);
    if (plane && fit.colored && windows.inpaint(kernel, fit, tracker.monitor()::isCancelled)) {
      periodogram = new Periodogram(windows, least / 100);
      fit = new SpectrumFit(periodogram, kernel);
    }
    tracker.reached(0);
    double narrowing = 1;
    if (plane && fit.colored && settings.noise().isEmpty()) {
      narrowing = Narrowing.likeliest(periodogram, kernel, fit.scene);
    }
    Volume narrowed = Narrowing.of(kernel, narrowing);
    fit = narrowing < 1 ? new SpectrumFit(periodogram, narrowed) : fit;
    Noise noise = settings.noise().orElse(null);
    if (noise == null && fit.colored && !settings.photonNoise()) {
      noise = new Noise.Gaussian(Math.sqrt(Math.max(least, fit.noiseVariance)) * scale);
    } else if (noise == null) {
      double high = (span.low() + span.range()) / scale;
      noise =
          new NoiseFit(windows, fit, span.low() / scale, high)
              .noise(settings.photonNoise(), least, scale);
    }
    return new Statistics(noise, fit.scene, least, fit.colored, narrowing);
  }
}
