package org.acutance.restore.internal.degrade;

import java.util.Random;
import java.util.SplittableRandom;
import org.acutance.imaging.Noise;
import org.apache.commons.math3.special.Gamma;

/** Draws noisy observations. {@link Random} is specified to the bit, so a seed lasts. */
final class NoiseSampler {
  /** The least mean for which transformed rejection is valid. */
  private static final double LARGE_MEAN = 10;

  private final Noise noise;
  private final Random random;

  NoiseSampler(Noise noise, long seed) {
    this.noise = noise;
    // Unmixed, the seeds 1, 2 and 3 would start with nearly the same number.
    this.random = new Random(new SplittableRandom(seed).nextLong());
  }

  double observe(double level) {
    if (noise instanceof Noise.Photon photon) {
      double mean = Math.max(0, level - photon.offset()) / photon.gain();
      double count = mean < LARGE_MEAN ? smallPoisson(mean) : largePoisson(mean);
      return photon.offset() + photon.gain() * count;
    }
    return level + Math.sqrt(noise.variance(level)) * random.nextGaussian();
  }

  private double smallPoisson(double mean) {
    double limit = StrictMath.exp(-mean);
    int count = 0;
    for (double product = random.nextDouble(); product > limit; product *= random.nextDouble()) {
      count++;
    }
    return count;
  }

  /**
   * Hoermann, "The Transformed Rejection Method for Generating Poisson Random Variables". It takes
   * constant time, where the sampler of Commons Math takes time in proportion to the mean.
   */
  private double largePoisson(double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = -0.059 + 0.02483 * b;
    while (true) {
      double u = random.nextDouble() - 0.5;
      double v = random.nextDouble();
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
      if (count >= 0
          && StrictMath.log(height)
              <= count * StrictMath.log(mean) - mean - Gamma.logGamma(count + 1)) {
        return count;
      }
    }
  }
}
