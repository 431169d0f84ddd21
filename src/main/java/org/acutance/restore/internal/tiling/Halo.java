package org.acutance.restore.internal.tiling;

import java.util.Arrays;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.survey.SceneSpectrum;
import org.acutance.restore.internal.survey.Survey;

/**
 * How far a tile's window must reach beyond its core along each axis, for the core to come out as
 * it does in the whole image.
 *
 * <p>The PSF's own reach is not enough. A frequency that the blur all but removes is recovered from
 * data far away, and the less noise, the farther. That distance is the one over which the errors of
 * the best linear filter are correlated.
 */
record Halo(int x, int y, int z) {
  /** The share of the PSF's light, and of the errors' energy, that a reach takes in. */
  private static final double SHARE_OF_LIGHT = 0.95;

  private static final double SHARE_OF_ERROR = 0.9995;

  /** Overlap costs more in a volume. */
  private static final double SHARE_OF_ERROR_3D = 0.998;

  /** The models' priors tie neighbours together even where the blur does not. */
  private static final int FOR_PRIORS = 4;

  /**
   * Strong texture reaches farther than the mean spectrum says, and in a plane overlap is cheap.
   */
  private static final Halo FOR_TEXTURE = new Halo(16, 16, 0);

  private static final int AMPLE_IN_STACKS = 40;

  /** Correlations are followed for half the side of these. */
  private static final Grid PROBE_2D = new Grid(384, 384, 1);

  private static final Grid PROBE_3D = new Grid(96, 96, 64);

  /** The noise-to-signal ratio that stands in for a model without a spectrum. */
  private static final double FLAT_PENALTY = 1e-3;

  /** The least that is of any use. */
  static Halo ofBlur(Volume kernel) {
    return reach(kernel, SHARE_OF_LIGHT).plus(new Halo(FOR_PRIORS, FOR_PRIORS, FOR_PRIORS));
  }

  static Halo of(Volume kernel, Survey survey) {
    Grid probe = kernel.grid().depth() > 1 ? PROBE_3D : PROBE_2D;
    Blur blur = Blur.of(kernel, probe, Boundary.PERIODIC);
    double[] penalty = penalty(survey, blur.fft());
    double[] gains = new double[penalty.length];
    Arrays.setAll(gains, k -> 1 / Math.sqrt(blur.power()[k] + penalty[k]));
    // The errors are white noise convolved with this response.
    double[] response = new double[probe.size()];
    response[probe.index(probe.width() / 2, probe.height() / 2, probe.depth() / 2)] = 1;
    blur.fft().convolve(response, Filter.of(gains), response);
    Arrays.setAll(response, i -> response[i] * response[i]);
    double share = probe.depth() > 1 ? SHARE_OF_ERROR_3D : SHARE_OF_ERROR;
    Halo halo = ofBlur(kernel).plus(reach(new Volume(probe, response), share));
    return probe.depth() > 1 ? halo : halo.plus(FOR_TEXTURE);
  }

  /**
   * For the model of stacks. It discounts the haze from afar, so the overlap need not grow with the
   * PSF.
   */
  static Halo ofStack(Volume kernel) {
    Halo halo = ofBlur(kernel).plus(FOR_TEXTURE);
    return new Halo(Math.min(halo.x, AMPLE_IN_STACKS), Math.min(halo.y, AMPLE_IN_STACKS), halo.z);
  }

  /** The least that is of any use to that model. */
  static Halo leastOfStack(Volume kernel) {
    Halo halo = ofStack(kernel);
    return new Halo(halo.x / 2, halo.y / 2, halo.z);
  }

  /** A step on the way to a narrower halo. */
  Halo towards(Halo least) {
    return new Halo(step(x, least.x), step(y, least.y), step(z, least.z));
  }

  private static int step(int from, int to) {
    return to + (from - to) * 3 / 4;
  }

  private Halo plus(Halo other) {
    return new Halo(x + other.x, y + other.y, z + other.z);
  }

  private static double[] penalty(Survey survey, Fft fft) {
    if (survey.hasSpectrum()) {
      return SceneSpectrum.linearPenalty(survey.variance(), survey.spectrum().on(fft));
    }
    return Vectors.filled(fft.frequencies(), FLAT_PENALTY);
  }

  /** The distance from the centre, along each axis, within which a share of the weights lies. */
  private static Halo reach(Volume weights, double share) {
    Grid grid = weights.grid();
    double[] alongX = new double[grid.width() / 2 + 1];
    double[] alongY = new double[grid.height() / 2 + 1];
    double[] alongZ = new double[grid.depth() / 2 + 1];
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          double weight = Math.abs(weights.get(x, y, z));
          alongX[Math.abs(x - grid.width() / 2)] += weight;
          alongY[Math.abs(y - grid.height() / 2)] += weight;
          alongZ[Math.abs(z - grid.depth() / 2)] += weight;
        }
      }
    }
    return new Halo(reach(alongX, share), reach(alongY, share), reach(alongZ, share));
  }

  private static int reach(double[] byDistance, double share) {
    double missing = share * Vectors.sum(byDistance) - byDistance[0];
    int distance = 0;
    while (missing > 0 && distance < byDistance.length - 1) {
      missing -= byDistance[++distance];
    }
    return distance;
  }
}
