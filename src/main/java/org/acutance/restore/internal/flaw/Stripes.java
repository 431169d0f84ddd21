package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;

/**
 * Estimates an offset for each column, or each row, as a sensor's amplifiers leave them. The usual
 * second difference across a line is mostly its offset's. What the scene adds is told from it by
 * the blur, which stripes do not have.
 */
final class Stripes {
  /** With fewer lines, or fewer samples of each, chance looks like stripes. */
  private static final int LEAST = 32;

  /** The two halves of the lines must agree by this many times the power of their difference. */
  private static final double LEAST_AGREEMENT = 6;

  /** On so few frequencies, they must agree twice as well. */
  private static final double FEW = 12;

  /** Stripes are looked for in the third of the spectrum that the blur dims most, if to this. */
  private static final double MOST_PASSED = 0.25;

  /** Stripes are white, so its darker half has at least this share of the other's power. */
  private static final double LEAST_WHITENESS = 0.3;

  /** Every line has an offset, and few have an edge. This bounds median over root mean square. */
  private static final double LEAST_EVENNESS = 0.4;

  /** The frequencies on each side over which the spectrum is averaged. */
  private static final int SMOOTHING = 4;

  /** A stripe that is left gets amplified, so removing too little is worse than too much. */
  private static final double TIMES_AS_HARMFUL = 2;

  private final Grid line;
  private final Fft fft;

  /** The gain of the second difference, at each frequency. */
  private final double[] bendGain;

  /** |H|^2 at each frequency, and the third of them where it is least, the darkest first. */
  private final double[] passed;

  private final int[] dim;

  private Stripes(int length, double[] spread) {
    line = new Grid(length, 1, 1);
    fft = new Fft(Fft.fastGrid(line));
    bendGain = fft.laplacian();
    passed = passed(spread);
    dim =
        IntStream.range(passed.length / 8, passed.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> passed[k]))
            .limit(passed.length / 3)
            .mapToInt(k -> k)
            .toArray();
  }

  /**
   * The offset of each line, or an empty array if there are no stripes.
   *
   * @param lines the same places along each line; NaN where unobserved
   * @param spread what the blur makes of one line, across the lines
   */
  static float[] offsets(float[][] lines, double[] spread) {
    if (lines.length < LEAST || lines[0].length < LEAST) {
      return new float[0];
    }
    int length = lines[0].length;
    double[] first = usualBends(lines, 0, length / 2);
    double[] second = usualBends(lines, length / 2, length);
    double[] bends = new double[lines.length];
    double[] disagreement = new double[lines.length];
    Arrays.setAll(bends, i -> (first[i] + second[i]) / 2);
    Arrays.setAll(disagreement, i -> (first[i] - second[i]) / 2);
    Stripes stripes = new Stripes(lines.length, spread);
    return stripes.areIn(bends, disagreement, meanBends(lines))
        ? stripes.from(bends)
        : new float[0];
  }

  private static double[] meanBends(float[][] lines) {
    double[] means = new double[lines.length];
    for (int i = 1; i < lines.length - 1; i++) {
      for (int j = 0; j < lines[i].length; j++) {
        float bend = 2 * lines[i][j] - lines[i - 1][j] - lines[i + 1][j];
        means[i] += Float.isFinite(bend) ? bend / lines[i].length : 0;
      }
    }
    // Cut off sharply, the ends would leak into every frequency.
    Arrays.setAll(means, i -> means[i] * Math.sqrt(2) * Math.sin(Math.PI * i / (means.length - 1)));
    return means;
  }

  /** The mean of the middle half of each line's second differences. */
  private static double[] usualBends(float[][] lines, int from, int to) {
    double[] usual = new double[lines.length];
    float[] bends = new float[to - from];
    for (int i = 1; i < lines.length - 1; i++) {
      int count = 0;
      for (int j = from; j < to; j++) {
        bends[count] = 2 * lines[i][j] - lines[i - 1][j] - lines[i + 1][j];
        count += Float.isFinite(bends[count]) ? 1 : 0;
      }
      Arrays.sort(bends, 0, count);
      for (int j = count / 4; j < count - count / 4; j++) {
        usual[i] += bends[j] / (double) (count - count / 4 * 2);
      }
    }
    return usual;
  }

  /** Trimming makes regular print look striped, so the plain means must show the stripes too. */
  private boolean areIn(double[] bends, double[] disagreement, double[] means) {
    double[] power = power(bends);
    double variance = level(power, dim);
    double darker = level(power, Arrays.copyOf(dim, dim.length / 2));
    double lighter = level(power, Arrays.copyOfRange(dim, dim.length / 2, dim.length));
    return passed[dim[dim.length / 2]] < MOST_PASSED
        && variance > LEAST_AGREEMENT * (1 + FEW / dim.length) * level(power(disagreement), dim)
        && Math.min(darker / lighter, level(power(means), dim) / variance) > LEAST_WHITENESS;
  }

  private float[] from(double[] bends) {
    double[] power = power(bends);
    double[] offsets = filtered(bends, power, level(power, dim));
    double[] sizes = Arrays.stream(offsets).map(Math::abs).sorted().toArray();
    if (sizes[sizes.length / 2] < LEAST_EVENNESS * Vectors.norm(sizes) / Math.sqrt(sizes.length)) {
      return new float[0];
    }
    return new Volume(line, offsets).toFloats();
  }

  /** Wiener's estimate of white offsets from their second differences. */
  private double[] filtered(double[] bends, double[] power, double variance) {
    double[] gains = new double[power.length];
    for (int k = 1; k < gains.length; k++) {
      int from = Math.max(1, k - SMOOTHING);
      int to = Math.min(power.length, k + SMOOTHING + 1);
      double nearby = Arrays.stream(power, from, to).average().orElseThrow();
      gains[k] = Math.min(1, TIMES_AS_HARMFUL * variance / nearby) / bendGain[k];
    }
    double[] offsets = new double[bends.length];
    fft.convolve(bends, line, Filter.of(gains), offsets, line);
    return offsets;
  }

  /** The periodogram of the profile that has these second differences. */
  private double[] power(double[] bends) {
    double[] power = squaredGains(Arrays.copyOf(bends, fft.grid().size()));
    Arrays.setAll(power, k -> k == 0 ? 0 : power[k] / bends.length / Math.pow(bendGain[k], 2));
    return power;
  }

  private double[] passed(double[] spread) {
    double[] wrapped = new double[fft.grid().size()];
    for (int i = 0; i < spread.length; i++) {
      wrapped[i % wrapped.length] += spread[i];
    }
    return squaredGains(wrapped);
  }

  private double[] squaredGains(double[] values) {
    double[] transfer = fft.transferFunction(values);
    double[] squares = new double[fft.frequencies()];
    Arrays.setAll(squares, k -> Math.pow(transfer[2 * k], 2) + Math.pow(transfer[2 * k + 1], 2));
    return squares;
  }

  /** The mean power of white noise at these frequencies, from the median. */
  private static double level(double[] power, int[] frequencies) {
    double[] sorted = Arrays.stream(frequencies).mapToDouble(k -> power[k]).sorted().toArray();
    return sorted[sorted.length / 2] / Math.log(2);
  }
}
