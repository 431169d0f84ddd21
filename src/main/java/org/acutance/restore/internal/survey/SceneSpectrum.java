package org.acutance.restore.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.linalg.internal.Parallel;

/**
 * The power spectrum S of the sharp scene, as a function of the frequency's magnitude: a power law
 * between each pair of knots. Magnitudes are measured by the gain of the discrete Laplacian.
 */
public final class SceneSpectrum {
  static final int KNOTS = 9;
  private static final int RINGS_PER_KNOT = 6;
  static final int RINGS = KNOTS * RINGS_PER_KNOT;

  private static final double PENALTY_OF_THE_MEAN = 1e-12;
  private static final double FIRST_KNOT = Math.log(0.002);
  private static final double KNOT_SPACING = (Math.log(12) - FIRST_KNOT) / (KNOTS - 1);

  /** Frequencies of about the same magnitude and the same |H|^2, and the mean power seen there. */
  record Bin(double count, double position, double blurPower, double observed) {
    double laplacian() {
      return Math.exp(FIRST_KNOT + position * KNOT_SPACING);
    }
  }

  private final double[] logPower;
  private final List<Bin> bins;

  SceneSpectrum(double[] logPower, List<Bin> bins) {
    this.logPower = logPower;
    this.bins = bins;
  }

  /** The penalty that makes the blur's inverse the best linear filter. It leaves the mean free. */
  public static double[] linearPenalty(double noise, double[] scene) {
    double[] penalty = new double[scene.length];
    Arrays.setAll(penalty, k -> k == 0 ? PENALTY_OF_THE_MEAN : noise / scene[k]);
    return penalty;
  }

  /** Where a frequency lies among the knots, from 0 to KNOTS - 1. */
  static double position(double laplacian) {
    double position = (Math.log(laplacian) - FIRST_KNOT) / KNOT_SPACING;
    return position > 0 ? Math.min(KNOTS - 1.000001, position) : 0;
  }

  static int ring(double position) {
    return (int) (position * RINGS_PER_KNOT);
  }

  double at(double position) {
    int knot = (int) position;
    return Math.exp(logPower[knot] + (position - knot) * (logPower[knot + 1] - logPower[knot]));
  }

  /** The weight of a squared Laplacian that gives such a scene the least expected error. */
  public double bestLaplacianWeight(double noiseVariance) {
    double best = 1;
    double leastError = Double.POSITIVE_INFINITY;
    for (double weight = 1e-7; weight < 1e4; weight *= 1.25) {
      double error = 0;
      for (Bin bin : bins) {
        double penalty = weight * Math.pow(bin.laplacian(), 2);
        double total = bin.blurPower + penalty;
        error +=
            bin.count
                * (penalty * penalty * at(bin.position) + bin.blurPower * noiseVariance)
                / (total * total);
      }
      if (error < leastError) {
        leastError = error;
        best = weight;
      }
    }
    return best;
  }

  /** S at each frequency of an FFT. */
  public double[] on(Fft fft) {
    double[] power = fft.laplacian();
    Parallel.range(
        power.length,
        (from, to) -> {
          for (int k = from; k < to; k++) {
            power[k] = at(position(power[k]));
          }
        });
    return power;
  }
}
