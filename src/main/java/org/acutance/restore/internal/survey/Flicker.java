package org.acutance.restore.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Cosines;
import org.acutance.linalg.internal.Vectors;

/**
 * Finds the lamp's flicker. It scales all of a slice alike, so the median ratio between slices
 * shows it. So does a layered specimen, but only at the frequencies that the PSF passes along z,
 * while flicker is white. Whittle's likelihood tells the two apart, and Wiener's filter parts them.
 */
final class Flicker {
  private static final int BLOCK = 8;
  private static final int LEAST_SLICES = 8;

  /**
   * Flicker must be this large, this many times its own error, and this much likelier than none.
   */
  private static final double LEAST_FLICKER = 0.002;

  private static final double LEAST_OVER_ERROR = 2;
  private static final double LEAST_LOG_LIKELIHOOD = 2;

  /** The shares of the specimen and of a trend are each tried at 4^-10 to 4^10 of the flicker. */
  private static final int LARGEST_POWER = 10;

  /** For each slice, the mean of each block, or NaN. */
  private final List<DoubleStream.Builder> blocks = new ArrayList<>();

  /** The logarithm of the ratio between two slices, and its variance. */
  private record Step(double logarithm, double variance) {}

  private record Ratio(double logarithm, double weight) {}

  /** A model of the profile's spectrum: a common factor times these variances. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Fit(double[] variances, double cost) {}

  Flicker(int slices) {
    for (int z = 0; z < slices; z++) {
      blocks.add(DoubleStream.builder());
    }
  }

  void add(int z, float[] samples, Grid patch) {
    for (int top = 0; top + BLOCK <= patch.height(); top += BLOCK) {
      for (int left = 0; left + BLOCK <= patch.width(); left += BLOCK) {
        double sum = 0;
        for (int i = 0; i < BLOCK * BLOCK; i++) {
          sum += samples[(top + i / BLOCK) * patch.width() + left + i % BLOCK];
        }
        blocks.get(z).add(sum / (BLOCK * BLOCK));
      }
    }
  }

  /** The lamp, if it scales what lies above a dark level on the models' scale. */
  Lamp lamp(Volume kernel, double dark, double scale) {
    int slices = blocks.size();
    if (slices < LEAST_SLICES || !Double.isFinite(dark)) {
      return Lamp.STEADY;
    }
    double[] profile = new double[slices];
    double error = 0;
    double[] last = blocks.get(0).build().toArray();
    for (int z = 1; z < slices; z++) {
      double[] means = blocks.get(z).build().toArray();
      Optional<Step> step = step(last, means, dark);
      profile[z] = profile[z - 1] + step.map(Step::logarithm).orElse(0.0);
      error += step.map(Step::variance).orElse(0.0) / (2 * slices);
      last = step.isPresent() || Arrays.stream(last).noneMatch(Double::isFinite) ? means : last;
    }
    Lamp lamp = new Lamp(whitePart(profile, kernel), dark * scale);
    double least = Math.max(LEAST_FLICKER, LEAST_OVER_ERROR * Math.sqrt(error));
    return lamp.flicker() > least ? lamp : Lamp.STEADY;
  }

  /** The median, in which a block counts by the root of its light. */
  private static Optional<Step> step(double[] before, double[] after, double dark) {
    List<Ratio> ratios = new ArrayList<>();
    for (int i = 0; i < before.length; i++) {
      if (before[i] > dark && after[i] > dark) {
        double logarithm = Math.log((after[i] - dark) / (before[i] - dark));
        ratios.add(new Ratio(logarithm, Math.sqrt(before[i] + after[i] - 2 * dark)));
      }
    }
    if (ratios.isEmpty()) {
      return Optional.empty();
    }
    ratios.sort(Comparator.comparingDouble(Ratio::logarithm));
    // A median's error is about the range between the quartiles over the root of the count.
    double spread = quantile(ratios, 0.75) - quantile(ratios, 0.25);
    return Optional.of(new Step(quantile(ratios, 0.5), spread * spread / ratios.size()));
  }

  private static double quantile(List<Ratio> sorted, double share) {
    double missing = 0;
    for (Ratio ratio : sorted) {
      missing += share * ratio.weight;
    }
    int i = 0;
    while ((missing -= sorted.get(i).weight) > 0) {
      i++;
    }
    return sorted.get(i).logarithm;
  }

  private static double[] whitePart(double[] profile, Volume kernel) {
    int count = profile.length;
    double[] spectrum = Cosines.forward(profile);
    double[] passed = passedPower(kernel, count);
    Fit flickering = likeliest(spectrum, passed, 1);
    if (likeliest(spectrum, passed, 0).cost - flickering.cost < LEAST_LOG_LIKELIHOOD) {
      return new double[count];
    }
    Arrays.setAll(spectrum, k -> k == 0 ? 0 : spectrum[k] / flickering.variances[k]);
    return Cosines.inverse(spectrum);
  }

  /** A trend such as bleaching falls as 1/k^4 among cosines, and a specimen as 1/k^2. */
  private static Fit likeliest(double[] spectrum, double[] passed, double white) {
    int count = spectrum.length;
    Fit best = new Fit(spectrum, Double.POSITIVE_INFINITY);
    for (int specimen = -LARGEST_POWER; specimen <= LARGEST_POWER; specimen++) {
      for (int trend = -LARGEST_POWER; trend <= LARGEST_POWER; trend++) {
        double[] variances = new double[count];
        double squares = 0;
        double logarithms = 0;
        for (int k = 1; k < count; k++) {
          double falling = 1.0 / k / k;
          variances[k] =
              white
                  + falling
                      * (Math.scalb(passed[k], 2 * specimen) + Math.scalb(falling, 2 * trend));
          squares += spectrum[k] * spectrum[k] / variances[k];
          logarithms += Math.log(variances[k]);
        }
        double cost = ((count - 1) * Math.log(squares + Double.MIN_NORMAL) + logarithms) / 2;
        best = cost < best.cost ? new Fit(variances, cost) : best;
      }
    }
    return best;
  }

  /** |H|^2 for layers, at the frequency of each cosine. */
  private static double[] passedPower(Volume kernel, int count) {
    double[] layers = new double[kernel.grid().depth()];
    double[] values = kernel.values();
    int area = values.length / layers.length;
    Arrays.setAll(layers, z -> Vectors.sum(Arrays.copyOfRange(values, z * area, (z + 1) * area)));
    double[] power = new double[count];
    for (int k = 0; k < count; k++) {
      double real = 0;
      double imaginary = 0;
      for (int z = 0; z < layers.length; z++) {
        real += layers[z] * Math.cos(Math.PI * k * z / count);
        imaginary += layers[z] * Math.sin(Math.PI * k * z / count);
      }
      power[k] = real * real + imaginary * imaginary;
    }
    return power;
  }
}
