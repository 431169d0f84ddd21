package org.acutance.imaging;

import org.acutance.linalg.internal.Require;

/** The noise of an image, in the image's own units. */
public sealed interface Noise {
  /** The variance of a pixel whose expected value is {@code level}. */
  double variance(double level);

  /** Noise of the same standard deviation everywhere. */
  record Gaussian(double sigma) implements Noise {
    /** Checks that sigma is not negative. */
    public Gaussian {
      Require.nonnegative("the noise level", sigma);
    }

    @Override
    public double variance(double level) {
      return sigma * sigma;
    }
  }

  /** Photon noise: a pixel's value is {@code offset + gain * count}, with a Poisson count. */
  record Photon(double gain, double offset) implements Noise {
    /** Checks that the gain is positive and the offset finite. */
    public Photon {
      Require.positive("the gain", gain);
      if (!Double.isFinite(offset)) {
        throw new IllegalArgumentException("the offset must be a number, not " + offset);
      }
    }

    @Override
    public double variance(double level) {
      return gain * Math.max(0, level - offset);
    }
  }
}
