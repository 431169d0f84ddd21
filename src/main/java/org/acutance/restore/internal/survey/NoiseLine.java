package org.acutance.restore.internal.survey;

import java.util.Arrays;
import org.acutance.imaging.Noise;

/** Tells Gaussian from photon noise, and measures it, by regressing variance on brightness. */
final class NoiseLine {
  private static final int BINS = 64;

  /** Noise is photon noise if its variance grows by this factor from dark to bright, ... */
  private static final double LEAST_GROWTH = 1.5;

  /** ... and the growth is this many standard errors. */
  private static final double LEAST_SIGNIFICANCE = 6;

  /** A line that explains less of the mean variance has followed a few bright details. */
  private static final double LEAST_SHARE_EXPLAINED = 0.1;

  /** The slope has an error by chance alone, which the bins' scatter widens by a factor. */
  private record Line(double intercept, double slope, double chanceError, double scatter) {
    static Line even(double variance) {
      return new Line(variance, 0, 0, 1);
    }

    Noise asPhotons(double scale) {
      return new Noise.Photon(slope * scale, -intercept / slope * scale);
    }

    double at(double level) {
      return intercept + slope * level;
    }
  }

  private final double[] count = new double[BINS];
  private final double[] level = new double[BINS];
  private final double[] variance = new double[BINS];
  private final Statistics.Span span;
  private final double low;
  private final double high;
  private final double bandwidth;
  private final double fallback;

  /**
   * An empty tally, on the models' scale.
   *
   * @param bandwidth the share of the samples that are independent
   * @param fallback the variance if nothing is added
   */
  NoiseLine(Statistics.Span span, double bandwidth, double fallback) {
    this.span = span;
    this.bandwidth = bandwidth;
    this.fallback = fallback;
    low = span.low() / span.scale();
    high = (span.low() + span.range()) / span.scale();
  }

  void add(double brightness, double squaredNoise) {
    // Bins are finer in the dark, where the variance of photon noise changes most.
    double share = Math.max(0, (brightness - low) / (high - low));
    int bin = Math.min(BINS - 1, (int) (BINS * Math.sqrt(share)));
    count[bin]++;
    level[bin] += brightness;
    variance[bin] += squaredNoise;
  }

  private double meanVariance() {
    double mean = Arrays.stream(variance).sum() / Arrays.stream(count).sum();
    return Double.isFinite(mean) ? mean : fallback;
  }

  /** The noise in the image's units. It is photon noise if it looks so, or if told to be. */
  Noise noise(boolean photon) {
    double leastVariance = span.leastVariance();
    double meanVariance = meanVariance();
    Line line = Line.even(meanVariance);
    for (int pass = 0; pass < 4; pass++) {
      line = refit(line);
    }
    boolean grows =
        line.slope() > LEAST_SIGNIFICANCE * line.chanceError() * line.scatter()
            && line.at(high) > LEAST_GROWTH * line.at(low)
            && line.at(meanLevel()) > LEAST_SHARE_EXPLAINED * meanVariance
            && meanVariance > 4 * leastVariance;
    return grows ? line.asPhotons(span.scale()) : even(photon, leastVariance);
  }

  /**
   * The same for a few bright points on a dark ground. They are too few to measure a slope well, so
   * it is enough that they are noisier than even noise would ever be.
   */
  Noise noiseOfPoints(boolean photon, double leastVariance) {
    Line line = refit(Line.even(meanVariance()));
    boolean grows = line.slope() > LEAST_SIGNIFICANCE * line.chanceError();
    for (int pass = 0; pass < 5; pass++) {
      line = refit(line);
    }
    return grows && line.slope() > 0 ? line.asPhotons(span.scale()) : even(photon, leastVariance);
  }

  /** The noise if its variance shows no growth with the light. */
  private Noise even(boolean photon, double leastVariance) {
    double known = Math.max(leastVariance, meanVariance());
    if (photon && meanLevel() > 0) {
      return new Noise.Photon(known / meanLevel() * span.scale(), 0);
    }
    return new Noise.Gaussian(Math.sqrt(known) * span.scale());
  }

  private double meanLevel() {
    return Arrays.stream(level).sum() / Arrays.stream(count).sum();
  }

  /** Weighted least squares, with each bin's error taken from the previous line. */
  private Line refit(Line previous) {
    double least = meanVariance() / 20;
    double[] weights = new double[BINS];
    double total = 0;
    double centre = 0;
    double height = 0;
    int used = 0;
    for (int bin = 0; bin < BINS; bin++) {
      if (count[bin] > 0) {
        double expected = Math.max(previous.at(level[bin] / count[bin]), least);
        weights[bin] = count[bin] * bandwidth / (2 * expected * expected);
        total += weights[bin];
        centre += weights[bin] * level[bin] / count[bin];
        height += weights[bin] * variance[bin] / count[bin];
        used++;
      }
    }
    centre /= total;
    height /= total;
    double spread = 0;
    double covariance = 0;
    double scatter = 0;
    for (int bin = 0; bin < BINS; bin++) {
      if (count[bin] > 0) {
        double x = level[bin] / count[bin] - centre;
        double y = variance[bin] / count[bin] - height;
        spread += weights[bin] * x * x;
        covariance += weights[bin] * x * y;
        scatter += weights[bin] * y * y;
      }
    }
    double slope = covariance / spread;
    // Scatter beyond chance means that the scene leaks in, and makes the slope less certain.
    double overdispersion = Math.max(1, (scatter - slope * covariance) / Math.max(1, used - 2));
    return new Line(
        height - slope * centre, slope, 1 / Math.sqrt(spread), Math.sqrt(overdispersion));
  }
}
