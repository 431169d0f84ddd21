package org.acutance.restore.internal.survey;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Bands;
import org.acutance.restore.internal.part.Part;

/**
 * The intensities of a part, from one pass over it in bounded memory.
 *
 * @param low the 0.1% quantile, which hot and dead pixels do not move
 * @param high the 99.9% quantile
 * @param atMax how many samples equal the maximum
 * @param missing how many samples are NaN or infinite; they count for nothing else
 */
public record Levels(
    double min, double low, double mean, double high, double max, long atMax, long missing) {
  /** Steps of the golden ratio spread evenly, where a fixed stride could follow one column. */
  public static final double GOLDEN_STEP = 0.6180339887498949;

  private static final int SAMPLES_PER_READ = 1 << 20;
  private static final int QUANTILE_SAMPLES = 1 << 13;

  /** Noise seldom lets so many pixels share the highest value, unless they were clipped. */
  private static final int LEAST_SATURATED = 4;

  static Levels of(ImageSource source, Part part) {
    Region region = part.region();
    Grid grid = region.grid();
    Tally tally = new Tally(grid.voxels());
    Bands.forEach(
        region,
        Bands.rows(grid, SAMPLES_PER_READ),
        band -> tally.add(source.read(part.channel(), part.frame(), band)));
    return tally.levels();
  }

  /** The value at which pixels were clipped; or infinity. */
  double saturation() {
    return atMax >= LEAST_SATURATED && max > min ? max : Double.POSITIVE_INFINITY;
  }

  Levels withMean(double other) {
    return new Levels(min, low, other, high, max, atMax, missing);
  }

  /** As if the samples reached as far below zero as above. */
  Levels signed() {
    return new Levels(-max, -high, mean, high, max, atMax, missing);
  }

  double largestMagnitude() {
    return Math.max(Math.abs(min), Math.abs(max));
  }

  private static final class Tally {
    private final float[] kept = new float[QUANTILE_SAMPLES];
    private final double keepShare;
    private int keptCount;
    private long count;
    private long atMax;
    private long missing;
    private double sum;
    private float min = Float.POSITIVE_INFINITY;
    private float max = Float.NEGATIVE_INFINITY;

    Tally(long voxels) {
      keepShare = Math.min(1, (double) QUANTILE_SAMPLES / voxels);
    }

    void add(float[] samples) {
      for (float sample : samples) {
        if (Float.isFinite(sample)) {
          count++;
          sum += sample;
          min = sample < min ? sample : min;
          if (sample >= max) {
            atMax = sample > max ? 1 : atMax + 1;
            max = sample;
          }
        } else {
          missing++;
        }
      }
      for (int i = 0; i < samples.length * keepShare && keptCount < kept.length; i++) {
        double position = keepShare == 1 ? i : keptCount * GOLDEN_STEP % 1 * samples.length;
        kept[keptCount++] = samples[(int) position];
      }
    }

    Levels levels() {
      if (count == 0) {
        return new Levels(0, 0, 0, 0, 0, 0, missing);
      }
      int finite = 0;
      for (int i = 0; i < keptCount; i++) {
        if (Float.isFinite(kept[i])) {
          kept[finite++] = kept[i];
        }
      }
      Arrays.sort(kept, 0, finite);
      double low = finite > 0 ? kept[finite / 1000] : min;
      double high = finite > 0 ? kept[finite - 1 - finite / 1000] : max;
      return new Levels(min, low, sum / count, high, max, atMax, missing);
    }
  }
}
