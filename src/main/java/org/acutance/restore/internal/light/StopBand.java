package org.acutance.restore.internal.light;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/** The frequencies of a window at which the blur leaves less of the scene than there is noise. */
final class StopBand {
  /** The power of a photograph falls about with this power of the Laplacian's gain. */
  private static final double FALL = 1.25;

  /** The scene is taken as so much stronger than it is, for a narrow band and for a wide one. */
  private static final double NARROW = 2;

  private static final double WIDE = 0.2;

  /** The shares of the frequencies that the noise and the scene are measured at. */
  private static final double WEAKEST = 0.15;

  private static final double STRONGEST = 0.03;

  /** Below this gain of the Laplacian, the taper shapes the spectrum. */
  private static final double LOWEST = 0.004;

  /** The share of each side that the taper takes to rise. */
  private static final double RAMP = 0.2;

  private static final double LEAST_TAPER = 0.3;

  private final Grid grid;
  private final Fft fft;
  private final double[] taper;
  private final Filter removing;
  private final Filter measuring;

  StopBand(Volume window, Volume kernel, double white, boolean narrow) {
    grid = window.grid();
    Blur blur = Blur.of(kernel, Fft.fastGrid(grid), Boundary.PERIODIC);
    fft = blur.fft();
    double[] alongX = taper(grid.width());
    double[] alongY = taper(grid.height());
    taper = new double[grid.size()];
    Arrays.setAll(taper, i -> alongX[i % alongX.length] * alongY[i / alongX.length]);

    double[] laplacian = fft.laplacian();
    double[] passed = new double[laplacian.length];
    Arrays.setAll(passed, k -> blur.power()[k] / Math.pow(laplacian[k] + 1e-9, FALL));
    double[] power = periodogram(window.values());
    Percentile percentile = new Percentile();
    percentile.setData(passed);
    double weak = percentile.evaluate(100 * WEAKEST);
    double strong = percentile.evaluate(100 * (1 - STRONGEST));
    double[] quiet = at(k -> passed[k] <= weak).mapToDouble(k -> power[k]).toArray();
    double rounding = Math.pow(white / 255, 2) / 12;
    // A periodogram is distributed exponentially about its mean.
    double noise = Math.max(rounding, percentile.evaluate(quiet, 50) / Math.log(2));
    double scene =
        at(k -> passed[k] >= strong && laplacian[k] > LOWEST)
            .mapToDouble(k -> power[k] / passed[k])
            .average()
            .orElse(0);
    double[] gains = new double[power.length];
    Arrays.setAll(gains, k -> noise / (noise + (narrow ? NARROW : WIDE) * scene * passed[k]));
    removing = Filter.of(gains);
    measuring =
        narrow ? Filter.of(Arrays.stream(gains).map(gain -> gain * gain).toArray()) : removing;
  }

  /** What a picture holds in the band, tapered. */
  double[] of(double[] picture) {
    return filtered(picture, measuring);
  }

  private double[] filtered(double[] picture, Filter filter) {
    double[] part = tapered(picture);
    fft.convolve(part, grid, filter, part, grid);
    return part;
  }

  /** A picture less what it holds in the band. */
  double[] without(double[] picture) {
    double[] rest = filtered(picture, removing);
    Arrays.setAll(rest, i -> picture[i] - rest[i] / Math.max(LEAST_TAPER, taper[i]));
    return rest;
  }

  /** Whether a pixel lies far enough from the window's edge to be trusted. */
  boolean isInside(int index) {
    return taper[index] > LEAST_TAPER;
  }

  private IntStream at(IntPredicate wanted) {
    return IntStream.range(0, fft.frequencies()).filter(wanted);
  }

  private double[] periodogram(double[] picture) {
    double[] spectrum = fft.newSpectrum();
    fft.forward(tapered(picture), grid, Filter.IDENTITY, spectrum);
    double factor = fft.grid().size() / Vectors.dot(taper, taper);
    double[] power = new double[fft.frequencies()];
    for (int k = 0; k < power.length; k++) {
      double squared =
          spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
      power[k] = factor * squared / fft.multiplicity(k);
    }
    return power;
  }

  private double[] tapered(double[] picture) {
    double mean = Vectors.dot(picture, taper) / Vectors.sum(taper);
    double[] tapered = new double[picture.length];
    Arrays.setAll(tapered, i -> taper[i] * (picture[i] - mean));
    return tapered;
  }

  private static double[] taper(int length) {
    double[] taper = new double[length];
    Arrays.setAll(taper, i -> Math.min(i + 0.5, length - i - 0.5) / (RAMP * length));
    Arrays.setAll(taper, i -> Math.pow(Math.sin(Math.PI / 2 * Math.min(1, taper[i])), 2));
    return taper;
  }
}
