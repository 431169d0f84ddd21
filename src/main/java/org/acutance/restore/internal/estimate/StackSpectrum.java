package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Vectors;

/**
 * The spectrum of a block of a stack, and how well a PSF explains it. Its power, averaged over
 * rings around the axis, is expected to be |H|^2 S + N, where the noise N is white and the scene's
 * S is a smooth function that is the same in all directions.
 */
final class StackSpectrum {
  /** The innermost rings hold the haze of what lies outside the block. */
  private static final int FIRST_RING = 3;

  /** In radians per pixel: where the scene's level is stated. */
  private static final double MIDDLE_FREQUENCY = 0.9;

  /** Four unknowns shape log S, and the last is log N. */
  private static final int NOISE = 4;

  private static final int STEPS = 30;

  private final Fft fft;
  private final double[] spectrum;
  private final int rings;

  /** The cell of each frequency: its ring, plus the rings times its distance along the axis. */
  private final int[] cells;

  private final double[] counts;
  private final double[] power;
  private final double[][] basis;

  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Fit(double[] unknowns, double misfit) {}

  /** The aspect is a pixel's width over the step between slices. */
  StackSpectrum(Volume block, double aspect) {
    fft = new Fft(Fft.fastGrid(block.grid()));
    spectrum = fft.transferFunction(tapered(block, fft.grid()));
    double ringWidth = 2 * Math.PI / Math.min(fft.grid().width(), fft.grid().height());
    double layerWidth = 2 * Math.PI / fft.grid().depth();
    rings = (int) (3 / ringWidth) + 1;
    counts = new double[rings * (fft.grid().depth() / 2 + 1)];
    cells = new int[fft.frequencies()];
    double[] across = fft.planeLaplacian();
    double[] all = fft.laplacian();
    for (int k = 0; k < cells.length; k++) {
      double along = Math.acos(Math.max(-1, 1 - (all[k] - across[k]) / 2));
      long layer = Math.min(Math.round(along / layerWidth), fft.grid().depth() / 2);
      cells[k] = (int) (Math.round(Math.sqrt(across[k]) / ringWidth) + rings * layer);
      counts[cells[k]]++;
    }
    power = meanPower(spectrum);
    basis = new double[counts.length][];
    for (int cell = 0; cell < basis.length; cell++) {
      double along = Math.floorDiv(cell, rings) * layerWidth * aspect;
      double radius = Math.hypot(Math.max(1, cell % rings) * ringWidth, along) / MIDDLE_FREQUENCY;
      double log = Math.log(radius);
      basis[cell] = new double[] {1, log, log * log, radius * radius};
    }
  }

  /** Minus Whittle's log-likelihood of a PSF. */
  double misfit(Volume kernel) {
    return fit(meanPower(transfer(kernel))).misfit();
  }

  /**
   * Gives the skewness of the block when a PSF's phase is undone. The block is first whitened where
   * it has signal under a PSF of much the same power.
   */
  ToDoubleFunction<Volume> skewnessUnder(Volume similar) {
    double[] passed = meanPower(transfer(similar));
    double[] unknowns = fit(passed).unknowns();
    double[] gains = new double[counts.length];
    for (int cell = 0; cell < gains.length; cell++) {
      double signal = passed[cell] * scene(cell, unknowns);
      gains[cell] = isUsed(cell) ? Math.sqrt(signal) / (signal + Math.exp(unknowns[NOISE])) : 0;
    }
    return kernel -> {
      double[] filter = transfer(kernel);
      double[] squares = Plane.power(filter);
      Arrays.setAll(
          filter, i -> filter[i] * gains[cells[i / 2]] / Math.sqrt(squares[i / 2] + 1e-30));
      double[] values = new double[fft.grid().size()];
      fft.inverse(spectrum, Plane.product(filter, -1), values, fft.grid());
      double variance = Vectors.dot(values, values) / values.length;
      double third = Arrays.stream(values).map(v -> v * v * v).sum() / values.length;
      return variance > 0 ? third / Math.pow(variance, 1.5) : 0;
    };
  }

  /** By Fisher scoring. */
  private Fit fit(double[] passed) {
    double[] smeared = smeared(passed);
    int middle = rings / 3;
    double[] noises = Arrays.stream(power).filter(p -> p > 0).sorted().toArray();
    if (noises.length == 0 || !(power[middle] > 0)) {
      return new Fit(new double[NOISE + 1], 0);
    }
    double level = Math.log(power[middle] / smeared[middle]);
    double[] unknowns = {level, -3, 0, 0, Math.log(noises[noises.length / 4])};
    double misfit = 0;
    for (int step = 0; step < STEPS; step++) {
      double[][] information = new double[unknowns.length][unknowns.length];
      double[] score = new double[unknowns.length];
      misfit = tally(smeared, unknowns, information, score);
      double[] change = new double[unknowns.length];
      Cholesky.of(information).ifPresent(factor -> factor.solve(score, change));
      Vectors.addScaled(unknowns, 1 / Math.max(1, Vectors.maxAbs(change)), change, unknowns);
    }
    return new Fit(unknowns, misfit);
  }

  /** Adds up the information and the score, and returns the misfit. */
  private double tally(double[] passed, double[] unknowns, double[][] information, double[] score) {
    double noise = Math.exp(unknowns[NOISE]);
    double misfit = 0;
    for (int cell = 0; cell < counts.length; cell++) {
      double count = isUsed(cell) ? counts[cell] : 0;
      double signal = passed[cell] * scene(cell, unknowns);
      double expected = signal + noise;
      double[] slopes = Arrays.copyOf(basis[cell], unknowns.length);
      Vectors.scale(signal / expected, slopes, slopes);
      slopes[NOISE] = noise / expected;
      misfit += count * (Math.log(expected) + power[cell] / expected);
      Vectors.addScaled(score, count * (power[cell] / expected - 1), slopes, score);
      for (int i = 0; i < slopes.length; i++) {
        Vectors.addScaled(information[i], count * slopes[i], slopes, information[i]);
      }
    }
    return misfit;
  }

  private boolean isUsed(int cell) {
    return cell % rings >= FIRST_RING && counts[cell] > 0;
  }

  private double scene(int cell, double[] unknowns) {
    return Math.exp(Vectors.dot(basis[cell], unknowns, 0, NOISE));
  }

  /** The taper along the axis passes a sixth of each layer's power to either neighbour. */
  private double[] smeared(double[] gains) {
    double[] smeared = new double[gains.length];
    for (int cell = 0; cell < gains.length; cell++) {
      int before = cell < rings ? cell + rings : cell - rings;
      int after = cell + rings < gains.length ? cell + rings : before;
      smeared[cell] = (gains[before] + 4 * gains[cell] + gains[after]) / 6;
    }
    return smeared;
  }

  private double[] meanPower(double[] transform) {
    double[] squares = Plane.power(transform);
    double[] means = new double[counts.length];
    for (int k = 0; k < squares.length; k++) {
      means[cells[k]] += squares[k] / counts[cells[k]];
    }
    return means;
  }

  private double[] transfer(Volume kernel) {
    return fft.transferFunction(Blur.wrap(kernel, fft.grid()));
  }

  /** Each plane without its mean, fading to all faces, on a larger grid. */
  private static double[] tapered(Volume block, Grid padded) {
    Grid grid = block.grid();
    double[] alongX = Gradients.taper(grid.width());
    double[] alongY = Gradients.taper(grid.height());
    int area = grid.width() * grid.height();
    double[] values = new double[padded.size()];
    for (int z = 0; z < grid.depth(); z++) {
      double mean = Arrays.stream(block.values(), z * area, (z + 1) * area).sum() / area;
      double alongZ = Math.pow(Math.sin(Math.PI * (z + 1) / (grid.depth() + 1)), 2);
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          values[padded.index(x, y, z)] =
              alongX[x] * alongY[y] * alongZ * (block.get(x, y, z) - mean);
        }
      }
    }
    return values;
  }
}
