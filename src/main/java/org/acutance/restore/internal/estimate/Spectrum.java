package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.acutance.imaging.internal.Volume;

/** The mean power of the gradients of some patches, and how well a kernel explains it. */
final class Spectrum {
  /** A scene has at least so many times the noise's power at low frequencies. */
  private static final double FAINTEST_SCENE = 4;

  /** A steep scene, a soft one and a falling noise can stand in for each other, so fits stick. */
  private static final double[] FIRST_SOFTNESSES = {0.1, 2, 12};

  final Likelihood likelihood;
  final Plane plane;

  /** The fit of a scene with any softness, under no blur. */
  final Likelihood.Fit soft;

  final double[] power;

  Spectrum(List<Volume> patches) {
    plane = new Plane(patches.get(0).grid());
    likelihood = new Likelihood(plane);
    power = new double[plane.frequencies];
    for (Volume patch : patches) {
      for (double[] one : Gradients.spectra(patch.values(), patch.grid(), patch.grid(), plane)) {
        Plane.addPower(one, power);
      }
    }
    Arrays.setAll(power, k -> power[k] / patches.size() + likelihood.leastPower(k));
    Volume point = Shapes.point(1);
    Likelihood.Fit guess = likelihood.guess(power);
    soft =
        DoubleStream.of(FIRST_SOFTNESSES)
            .mapToObj(variance -> fit(point, guess.withSoftness(variance)))
            .min(Comparator.comparingDouble(Likelihood.Fit::misfit))
            .orElseThrow();
  }

  /** Whether there is more than a flat field and white noise. */
  boolean showsScene() {
    double[] white = new double[power.length];
    Arrays.setAll(white, k -> power[k] / likelihood.leastPower(k));
    return plane.geometricMean(white, 0, 0.05) > FAINTEST_SCENE * plane.geometricMean(white, 4, 8);
  }

  /** The fit of a scene with any softness, from that for a similar kernel. */
  Likelihood.Fit fit(Volume kernel, Likelihood.Fit start) {
    return likelihood.fit(power, passed(kernel), start, true);
  }

  /** The log-likelihood by which a fit is better than that under no blur. */
  double gain(Likelihood.Fit fit) {
    return Math.max(0, soft.misfit() - fit.misfit());
  }

  /** The logarithm of the power over what is expected without a blur, at lags up to half a side. */
  Volume cepstrum(int side) {
    double[] scene = likelihood.scene(soft);
    double[] noise = likelihood.noise(soft);
    double[] logs = new double[power.length];
    for (int k = 0; k < logs.length; k++) {
      double expected = scene[k] + noise[k];
      // The mean logarithm of an exponential variable is about -1/2.
      logs[k] = likelihood.weights[k] * scene[k] / expected * (Math.log(power[k] / expected) + 0.5);
    }
    return plane.aroundReal(logs, side);
  }

  private double[] passed(Volume kernel) {
    return likelihood.smeared(Plane.power(plane.transfer(kernel)));
  }
}
