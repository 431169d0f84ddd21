package org.acutance.restore.internal.model.adaptive;

import java.util.Arrays;
import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;

/**
 * What the scene's spectrum S foretells about restoring it. The adaptive model takes every
 * threshold and weight from here, which is why it has nothing to tune.
 */
final class Forecast {
  /** Patches are trusted until S says that a frequency is this much weaker than they assume. */
  private static final double PATCH_LEEWAY = 1.25;

  /** A stiffer penalty changes nothing in the picture, and slows the solvers. */
  private static final double STIFFEST = 100;

  /** Patches suffice if they alone let through no more than this many times the noise. */
  private static final double SUFFICIENT = 1.1;

  private static final double LEAST_PENALTY = 1e-12;

  /** A picture that is one pixel wide has bands with nothing in them. */
  private static final double LEAST_ERROR = 1e-6;

  /** The variance that the best linear filter leaves unresolved, in each band of a patch. */
  final double[] bandErrors;

  /** The part of that which is amplified noise, rather than lost detail. */
  final double[] bandNoise;

  /** The root mean square of the errors, without the patch's mean. */
  final double error;

  /**
   * The noise variance that a penalty on patches should assume. A band is wide, so it takes a steep
   * spectrum for weaker than it is where signal and noise cross, and would smooth too much there.
   */
  final double patchVariance;

  /** The penalty at each frequency that S calls for beyond what patches can express. */
  final double[] smoothness;

  /** Whether that penalty removes so little noise that only the pilot needs it. */
  final boolean patchesSuffice;

  Forecast(Blur blur, double noise, double[] scene) {
    Fft fft = blur.fft();
    double[] power = blur.power();
    double[] unresolved = new double[scene.length];
    Arrays.setAll(unresolved, k -> scene[k] * noise / (power[k] * scene[k] + noise));
    bandErrors = PatchDct.variances(unresolved, fft);
    Arrays.setAll(bandErrors, band -> Math.max(bandErrors[band], LEAST_ERROR * noise));
    error = Math.sqrt(Arrays.stream(bandErrors).skip(1).average().orElseThrow());

    Arrays.setAll(unresolved, k -> unresolved[k] * (1 - unresolved[k] / scene[k]));
    bandNoise = PatchDct.variances(unresolved, fft);

    double[] bandWeights = PatchDct.variances(scene, fft);
    Arrays.setAll(bandWeights, band -> noise / Math.max(bandWeights[band], LEAST_PENALTY * noise));
    double[] byPatches = PatchDct.spectrum(bandWeights, fft);
    double share = Math.min(1, 1 / overstatement(byPatches, power, scene, noise));
    patchVariance = share * noise;
    smoothness = unresolved;
    smoothness[0] = 0;
    double noiseWith = 0;
    double noiseWithout = 0;
    for (int k = 1; k < scene.length; k++) {
      double trusted = PATCH_LEEWAY * share * byPatches[k];
      smoothness[k] = Math.max(0, Math.min(STIFFEST, noise / scene[k] - trusted));
      noiseWith += noiseGain(power[k], trusted + smoothness[k]);
      noiseWithout += noiseGain(power[k], trusted);
    }
    patchesSuffice = noiseWithout <= SUFFICIENT * noiseWith;
  }

  private static double noiseGain(double power, double penalty) {
    return power / ((power + penalty) * (power + penalty));
  }

  /**
   * The geometric mean of a penalty over the best one, weighted by how much each frequency matters.
   */
  private static double overstatement(
      double[] penalty, double[] power, double[] scene, double noise) {
    double logs = 0;
    double weights = Double.MIN_NORMAL;
    for (int k = 1; k < penalty.length; k++) {
      double passed = power[k] * scene[k] / (power[k] * scene[k] + noise);
      double weight = passed * passed * (1 - passed);
      logs += weight * Math.log(penalty[k] * scene[k] / noise);
      weights += weight;
    }
    return Math.exp(logs / weights);
  }
}
