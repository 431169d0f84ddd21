package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.Whittle.Assumption.FALLING;
import static org.acutance.restore.internal.survey.Whittle.Assumption.NEARLY_WHITE;
import static org.acutance.restore.internal.survey.Whittle.Assumption.WHITE;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.survey.SceneSpectrum.Bin;

/**
 * The scene's spectrum and the noise's variance under one kernel.
 *
 * <p>An inexact PSF, JPEG blocks and demosaicing leave power where the blur passes none, and more
 * of it at middle frequencies than at high ones. It is amplified as noise is, so it counts as
 * noise.
 */
final class SpectrumFit {
  /** Noise is coloured if that leaves only this share of the deviance that white noise leaves. */
  private static final double DEVIANCE_LEFT = 0.62;

  private static final double LEAST_DEVIANCE_GAINED = 100;

  /** Less raises a doubt about the kernel, and so does a fit that is poor either way. */
  private static final double DOUBTFUL_DEVIANCE_LEFT = 0.92;

  private static final double DOUBTFUL_DEVIANCE_PER_BIN = 6;

  /** It is coloured too if it is this much stronger where the scene fades than beyond. */
  private static final double MOST_FADING_EXCESS = 1.25;

  /** Light from beyond a stack's faces passes for such errors, so more proof is asked there. */
  private static final double DEVIANCE_LEFT_IN_STACKS = 0.35;

  /** An error at a frequency does harm in proportion to about this power of S. */
  private static final double HARM_EXPONENT = 0.75;

  /** Errors gather along edges and look like detail, so they do more harm than noise does. */
  private static final double TIMES_AS_HARMFUL = 1.8;

  /** |H|^2 at each frequency of the windows. */
  final double[] blurPower;

  final SceneSpectrum scene;

  /** Under errors of the model, that of the white noise that would do as much harm. */
  final double noiseVariance;

  /** Whether there are errors of the model. */
  final boolean colored;

  /** Whether the fit is poor enough for other kernels to be worth trying. */
  final boolean doubtful;

  /** The share of the frequencies that would show white noise and nothing else. */
  final double shareOfMereNoise;

  SpectrumFit(Periodogram periodogram, Volume kernel) {
    double least = periodogram.least;
    blurPower = periodogram.windows.blurPower(kernel);
    double[] typical = periodogram.windows.fft.laplacian();
    Arrays.setAll(typical, k -> 1 / Math.pow(typical[k] + 0.002, 2));
    Whittle rough = new Whittle(periodogram.bins(blurPower, typical), least, WHITE);
    List<Bin> bins = periodogram.bins(blurPower, rough.scene().on(periodogram.windows.fft));
    Whittle white = new Whittle(bins, least, WHITE);
    Whittle falling = new Whittle(bins, least, FALLING);
    double deviance = new Whittle(bins, least, NEARLY_WHITE).deviance();
    boolean stack = kernel.grid().depth() > 1;
    double left = (stack ? DEVIANCE_LEFT_IN_STACKS : DEVIANCE_LEFT) * deviance;
    colored =
        falling.deviance() < Math.min(left, deviance - LEAST_DEVIANCE_GAINED)
            || white.excessWhereTheSceneFades() > MOST_FADING_EXCESS;
    doubtful =
        colored
            || falling.deviance() < DOUBTFUL_DEVIANCE_LEFT * deviance - bins.size() / 4.0
            || deviance > DOUBTFUL_DEVIANCE_PER_BIN * bins.size();
    shareOfMereNoise = white.shareOfMereNoise();
    scene = colored ? falling.scene() : white.scene();
    noiseVariance = colored ? harmfulVariance(falling, bins) : white.noise(0);
  }

  /** The geometric mean of N over the frequencies where the scene fades into it. */
  private static double harmfulVariance(Whittle fit, List<Bin> bins) {
    SceneSpectrum scene = fit.scene();
    double logs = 0;
    double weights = 0;
    for (Bin bin : bins) {
      double power = scene.at(bin.position());
      double noise = fit.noise(bin.position());
      double lost = noise / (bin.blurPower() * power + noise);
      double weight = bin.count() * (1 - lost) * lost * lost * Math.pow(power, HARM_EXPONENT);
      logs += weight * Math.log(noise);
      weights += weight;
    }
    return TIMES_AS_HARMFUL * (weights > 0 ? Math.exp(logs / weights) : fit.noise(0));
  }
}
