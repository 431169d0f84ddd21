package org.acutance.restore.internal.survey;

import org.acutance.imaging.Noise;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * What a part's windows say of its noise, its scene and its kernel.
 *
 * @param noise in the image's units
 * @param modelErrors whether the picture departs from the model by more than white noise
 */
record Statistics(
    Noise noise,
    @Nullable SceneSpectrum spectrum,
    double leastVariance,
    boolean modelErrors,
    Amendment amendment) {
  /** The least noise that is assumed, as a share of the range: no PSF is known better than this. */
  private static final double LEAST_NOISE = 2e-4;

  /** A resized kernel is only roughly right, so the variance is taken as so many times larger. */
  private static final double NOISE_OF_RESIZED = 2;

  /**
   * Where nearly all the samples lie, in the image's units, and what the windows were divided by.
   */
  record Span(double low, double mean, double range, double scale) {
    double leastVariance() {
      return Math.pow(LEAST_NOISE * range / scale, 2);
    }
  }

  /** The noise alone, for a model that needs no spectrum. */
  static Statistics of(NoiseLine line, Span span, Settings settings) {
    Noise noise = settings.noise().orElseGet(() -> line.noise(settings.photonNoise()));
    return new Statistics(noise, null, span.leastVariance(), false, Amendment.NONE);
  }

  static Statistics of(
      Windows windows,
      Volume kernel,
      @Nullable Amendment settled,
      Span span,
      Settings settings,
      Tracker tracker) {
    double least = span.leastVariance();
    boolean plane = kernel.grid().depth() == 1;
    Periodogram periodogram = new Periodogram(windows, least / 100);
    SpectrumFit fit = new SpectrumFit(periodogram, kernel);
    boolean inpainted =
        plane && fit.colored && windows.inpaint(kernel, fit, tracker.monitor()::isCancelled);
    if (inpainted) {
      periodogram = new Periodogram(windows, least / 100);
      fit = new SpectrumFit(periodogram, kernel);
    }
    tracker.reached(0);
    double width = settled == null ? 1 : settled.width();
    if (settled == null && fit.doubtful) {
      width = Resizing.likeliest(periodogram, kernel, fit, inpainted);
    }
    Volume resized = Resizing.of(kernel, width);
    fit = width != 1 ? new SpectrumFit(periodogram, resized) : fit;
    Noise noise = settings.noise().orElse(null);
    noise = noise != null ? noise : noise(windows, fit, span, settings.photonNoise());
    boolean turned = settled == null ? Turning.isNeeded(windows, resized, fit) : settled.turned();
    Statistics found =
        new Statistics(noise, fit.scene, least, fit.colored, new Amendment(width, turned));
    return width != 1 && !fit.colored ? found.heldBack(1, NOISE_OF_RESIZED) : found;
  }

  private static Noise noise(Windows windows, SpectrumFit fit, Span span, boolean photon) {
    Noise white = NoiseFit.of(windows, fit, span).noise(photon);
    if (!fit.colored) {
      return white;
    }
    double variance =
        Math.max(span.leastVariance(), fit.noiseVariance) * span.scale() * span.scale();
    // Errors of encoded samples grow with the light once they are decoded, as photon noise does.
    return white instanceof Noise.Photon found && found.offset() < span.mean()
        ? new Noise.Photon(variance / (span.mean() - found.offset()), found.offset())
        : new Noise.Gaussian(Math.sqrt(variance));
  }

  /**
   * These, for a kernel that is narrower by one factor and a variance that is larger by another.
   */
  Statistics heldBack(double narrower, double noisier) {
    Noise more =
        noise instanceof Noise.Photon photon
            ? new Noise.Photon(noisier * photon.gain(), photon.offset())
            : new Noise.Gaussian(Math.sqrt(noisier * noise.variance(0)));
    return new Statistics(
        more,
        spectrum,
        noisier * leastVariance,
        true,
        new Amendment(narrower * amendment.width(), amendment.turned()));
  }
}
