package org.acutance.restore.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.restore.internal.survey.SceneSpectrum.Bin;

/** The power of a part's windows at each frequency, to be binned for one blur or for several. */
final class Periodogram {
  /** Frequencies are binned by their ring, and by the binary exponent of |H|^2. */
  private static final int POWER_BINS = 48;

  private static final double CLEARLY_MORE = 1.2;

  final Windows windows;

  /** A variance that is added to the power, and so is the least that can be found. */
  final double least;

  private final double[] power;
  private final double[] positions;

  Periodogram(Windows windows, double least) {
    this.windows = windows;
    this.least = least;
    power = windows.periodogram();
    positions = windows.fft.laplacian();
    Arrays.setAll(positions, k -> SceneSpectrum.position(positions[k]));
  }

  /**
   * Whether the picture has the power that a fit expects in the nulls of a rival blur. A scene with
   * a grain can lack power as if its blur were wider, but it cannot fill a true null.
   */
  boolean fillsTheNullsOf(double[] rivalPower, SpectrumFit fit) {
    double[] scene = fit.scene.on(windows.fft);
    double[] rival = windows.apparentBlurPower(rivalPower, scene);
    double[] fitted = windows.apparentBlurPower(fit.blurPower, scene);
    double gain = 0;
    for (int k = 1; k < power.length; k++) {
      double low = rival[k] * scene[k] + fit.noiseVariance;
      double high = fitted[k] * scene[k] + fit.noiseVariance;
      if (high > CLEARLY_MORE * low) {
        gain += Math.log(low / high) + power[k] / low - power[k] / high;
      }
    }
    return gain > 0;
  }

  /** The bins for a blur with this |H|^2, of a scene with roughly this spectrum. */
  List<Bin> bins(double[] blurPower, double[] scene) {
    double[] apparent = windows.apparentBlurPower(blurPower, scene);
    double[] count = new double[SceneSpectrum.RINGS * POWER_BINS];
    double[] position = new double[count.length];
    double[] passed = new double[count.length];
    double[] observed = new double[count.length];
    for (int k = 1; k < power.length; k++) {
      int exponent = Math.max(0, Math.min(POWER_BINS - 1, -Math.getExponent(apparent[k])));
      int bin = SceneSpectrum.ring(positions[k]) * POWER_BINS + exponent;
      count[bin]++;
      position[bin] += positions[k];
      passed[bin] += apparent[k];
      observed[bin] += power[k];
    }
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < count.length; bin++) {
      double n = count[bin];
      if (n > 0) {
        bins.add(new Bin(n, position[bin] / n, passed[bin] / n, observed[bin] / n + least));
      }
    }
    return bins;
  }
}
