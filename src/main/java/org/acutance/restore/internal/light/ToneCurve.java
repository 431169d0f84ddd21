package org.acutance.restore.internal.light;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.acutance.imaging.Noise;
import org.acutance.linalg.internal.Vectors;

/**
 * A rising curve from samples to light, both from 0 to white. It is straight between its knots, so
 * its inverse is exact and its slope is nowhere zero. Above white it goes on as a power.
 */
final class ToneCurve {
  /** Every 8-bit sample is a knot. */
  private static final int SEGMENTS = 4 * 255;

  /** Keeps a flat stretch of a profile's table invertible. */
  private static final double LEAST_RISE = 1e-4 / SEGMENTS;

  private final double white;
  private final double[] knots = new double[SEGMENTS + 1];
  private final double exponentAtWhite;

  /** Where the search for a light's segment starts, by its square root. Bisection is far slower. */
  private final int[] firstSegments = new int[SEGMENTS + 1];

  /** Tabulates a function from 0..1 to 0..1. */
  ToneCurve(DoubleUnaryOperator shape, double white) {
    this.white = white;
    double black = shape.applyAsDouble(0);
    for (int i = 1; i <= SEGMENTS; i++) {
      double light = shape.applyAsDouble((double) i / SEGMENTS) - black;
      knots[i] = Math.max(light, knots[i - 1] + LEAST_RISE);
    }
    double top = knots[SEGMENTS];
    Vectors.scale(1 / top, knots, knots);
    exponentAtWhite = Math.max(1, (1 - knots[SEGMENTS - 1]) * SEGMENTS);
    for (int i = 0; i <= SEGMENTS; i++) {
      int found = Arrays.binarySearch(knots, Math.pow((double) i / SEGMENTS, 2));
      firstSegments[i] = Math.min(SEGMENTS - 1, found >= 0 ? found : -found - 2);
    }
  }

  /** The decoding function of IEC 61966-2-1. */
  static double srgb(double sample) {
    return sample <= 0.04045 ? sample / 12.92 : Math.pow((sample + 0.055) / 1.055, 2.4);
  }

  double white() {
    return white;
  }

  /** NaN stays NaN. Noise below black follows the first segment. */
  double decode(double sample) {
    if (sample > white) {
      return white * Math.pow(sample / white, exponentAtWhite);
    }
    double position = sample / white * SEGMENTS;
    int below = Math.max(0, Math.min(SEGMENTS - 1, (int) position));
    return white * (knots[below] + (position - below) * (knots[below + 1] - knots[below]));
  }

  /** Less than no light is black: the curve's steep start would blow it up. */
  double encode(double light) {
    if (!(light > 0 && light < white)) {
      return white * Math.pow(Math.max(0, light) / white, 1 / exponentAtWhite);
    }
    double share = light / white;
    int below = firstSegments[(int) (Math.sqrt(share) * SEGMENTS)];
    while (below < SEGMENTS - 1 && knots[below + 1] <= share) {
      below++;
    }
    return white * (below + (share - knots[below]) / (knots[below + 1] - knots[below])) / SEGMENTS;
  }

  /**
   * What noise of one size in the samples becomes in the light. For the usual curves its variance
   * grows about in step with the light, as that of photons does.
   */
  Noise decode(Noise.Gaussian noise) {
    double dark = Math.pow(noise.sigma() * slope(0), 2);
    double middle = Math.pow(noise.sigma() * slope(white / 2), 2);
    double gain = (middle - dark) / decode(white / 2);
    return gain > 0 ? new Noise.Photon(gain, -dark / gain) : new Noise.Gaussian(Math.sqrt(middle));
  }

  private double slope(double sample) {
    double step = white / SEGMENTS;
    return (decode(sample + step) - decode(sample)) / step;
  }
}
