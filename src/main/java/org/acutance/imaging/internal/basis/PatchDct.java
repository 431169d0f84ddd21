package org.acutance.imaging.internal.basis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.linalg.Threads;
import org.acutance.linalg.internal.Scratch;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The frame W: the orthonormal DCT of every overlapping 4x4 patch, in each plane of a grid that
 * wraps around. Sums over patches are divided by 16, so W'W is the identity. Wx is 16 times the
 * size of x, and is never stored: it passes by one row of patches at a time.
 */
public final class PatchDct {
  /** The side of a patch. */
  public static final int SIDE = RowDct.SIZE;

  /** Band (kx, ky) is number ky + SIDE * kx, so band 0 is the patch's mean. */
  public static final int BANDS = SIDE * SIDE;

  private static final int LEAST_STRIP = 32;

  /** Changes the coefficients of one row of patches in place. Several threads call it at once. */
  @FunctionalInterface
  public interface Edit {
    /**
     * Edits {@code bands[band][x]}.
     *
     * @param guide the same coefficients of the guide image
     * @param spare a row for the edit's own use
     * @param start the grid index of the first patch's corner; a row may be edited more than once
     */
    void apply(double[][] bands, double[][] guide, double[] spare, int start);
  }

  private final class Window {
    final PatchRows input = new PatchRows(grid);
    final PatchRows guide = new PatchRows(grid);
    final PatchRows output = new PatchRows(grid);
    final double[] spare = new double[grid.width()];
  }

  private final Grid grid;
  private final Scratch<Window> windows = new Scratch<>(Window::new);

  public PatchDct(Grid grid) {
    this.grid = grid;
  }

  /** Adds W' edit(Wx) to {@code out}. Without a guide image, x is its own guide. */
  public void addEdited(double[] x, double @Nullable [] guide, Edit edit, double[] out) {
    // Each strip works out all that reaches its own rows, so the cut does not change the sums.
    int wanted = 1 + 4 * (Threads.available() - 1) / grid.depth();
    int strips = Math.max(1, Math.min(wanted, grid.height() / LEAST_STRIP));
    windows.tasks(
        strips * grid.depth(),
        (window, task) -> {
          int strip = task % strips;
          int from = grid.height() * strip / strips;
          int to = grid.height() * (strip + 1) / strips;
          sweep(window, x, guide, edit, out, from, to, task / strips);
        });
  }

  private void sweep(
      Window window,
      double[] x,
      double @Nullable [] guide,
      Edit edit,
      double[] out,
      int from,
      int to,
      int z) {
    int reach = SIDE - 1;
    double[][] bands = window.input.bands;
    for (int y = from - 2 * reach; y < to; y++) {
      window.input.pushRow(x, rowStart(y + reach, z));
      if (guide != null) {
        window.guide.pushRow(guide, rowStart(y + reach, z));
      }
      if (y < from - reach) {
        continue;
      }
      window.input.analyze();
      if (guide != null) {
        window.guide.analyze();
      }
      edit.apply(bands, guide == null ? bands : window.guide.bands, window.spare, rowStart(y, z));
      window.output.pushPatches(bands);
      if (y >= from) {
        window.output.addFinishedRow(1.0 / BANDS, out, rowStart(y, z));
      }
    }
  }

  /** The coefficients of the patches that start in one row, by band and x. */
  public double[][] rowOfPatches(double[] x, int y, int z) {
    PatchRows rows = new PatchRows(grid);
    for (int dy = 0; dy < SIDE; dy++) {
      rows.pushRow(x, rowStart(y + dy, z));
    }
    rows.analyze();
    return rows.bands;
  }

  /** Divides each value by the mean weight of the patches that cover it. */
  public void divideByCover(double[] patchWeights, double[] values) {
    int width = grid.width();
    int rows = grid.height() * grid.depth();
    int tasks = (rows + LEAST_STRIP - 1) / LEAST_STRIP;
    windows.tasks(
        tasks,
        (window, task) -> {
          double[] sum = window.spare;
          for (int row = task * LEAST_STRIP;
              row < Math.min(rows, (task + 1) * LEAST_STRIP);
              row++) {
            Arrays.fill(sum, 0);
            for (int dy = 0; dy < SIDE; dy++) {
              int start = rowStart(row % grid.height() - dy, row / grid.height());
              window.input.addRow(patchWeights, start, sum);
            }
            window.input.divideByRunningSum(sum, values, row * width);
          }
        });
  }

  private int rowStart(int y, int z) {
    return grid.index(0, Math.floorMod(y, grid.height()), z);
  }

  /** The gains of W' diag(weights) W, for one weight per band, at each frequency of an FFT. */
  public static double[] spectrum(double[] weights, Fft fft) {
    Grid on = fft.grid();
    double[][] x = RowDct.powers(IntStream.range(0, on.width()).toArray());
    double[][] y = RowDct.powers(fft.frequenciesAlongY());
    double[] gains = new double[fft.frequencies()];
    double[] line = new double[on.height()];
    for (int first = 0; first < gains.length; first += line.length) {
      int frequencyX = first / line.length / on.depth();
      Arrays.fill(line, 0);
      for (int ky = 0; ky < SIDE; ky++) {
        double weight = 0;
        for (int kx = 0; kx < SIDE; kx++) {
          weight += weights[ky + SIDE * kx] * x[kx][frequencyX] / BANDS;
        }
        RowDct.add(weight, y[ky], line);
      }
      System.arraycopy(line, 0, gains, first, line.length);
    }
    return gains;
  }

  /** The variance in each band of a stationary field with this power at each frequency. */
  public static double[] variances(double[] power, Fft fft) {
    Grid on = fft.grid();
    double[][] x = RowDct.powers(IntStream.range(0, on.width()).toArray());
    double[][] y = RowDct.powers(fft.frequenciesAlongY());
    double[] variances = new double[BANDS];
    double[] line = new double[on.height()];
    for (int first = 0; first < power.length; first += line.length) {
      System.arraycopy(power, first, line, 0, line.length);
      int frequencyX = first / line.length / on.depth();
      for (int ky = 0; ky < SIDE; ky++) {
        double sum = Vectors.dot(line, y[ky], 0, line.length) * fft.multiplicity(first) / on.size();
        for (int kx = 0; kx < SIDE; kx++) {
          variances[ky + SIDE * kx] += sum * x[kx][frequencyX];
        }
      }
    }
    return variances;
  }
}
