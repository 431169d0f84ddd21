package org.acutance.imaging.internal.fft;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.linalg.internal.Scratch;

/**
 * The x part of an {@link Fft}. Two real rows travel as one complex line, and blocks of rows are
 * transposed together, so that whole cache lines are written.
 */
final class RowTransform {
  private static final int BLOCK = 16;

  private final Grid grid;
  private final int width;
  private final int slab;
  private final LineFft fft;
  private final Scratch<double[][]> lines;

  /** Where each frequency lies in a transformed line, and zero once more at the end. */
  private final int[] offsets;

  private final double[] scales;

  RowTransform(Grid grid) {
    this.grid = grid;
    width = grid.width();
    slab = 2 * grid.height() * grid.depth();
    fft = new LineFft(width);
    lines = new Scratch<>(() -> new double[BLOCK / 2][2 * width]);
    offsets = fft.offsets();
    scales = new double[width / 2 + 1];
    Arrays.setAll(scales, kx -> Math.sqrt((kx == 0 || 2 * kx == width ? 1.0 : 2.0) / grid.size()));
  }

  /** The factor that makes the transform an isometry. Most kx also stand for their mirror image. */
  double scale(int kx) {
    return scales[kx];
  }

  /** Transforms the rows of {@code part}, padded with zeros, and leaves the other rows alone. */
  void forward(double[] values, Grid part, double[] spectrum) {
    forEachBlock(
        part,
        (block, y, z, rows) -> {
          for (int row = 0; row < rows; row += 2) {
            load(values, part.index(0, y + row, z), part.width(), row + 1 < rows, block[row / 2]);
            fft.forward(block[row / 2], 0);
          }
          for (int kx = 0; kx <= width / 2; kx++) {
            separate(block, rows, kx, spectrum, kx * slab + 2 * (y + grid.height() * z));
          }
        });
  }

  /** Transforms back the rows of {@code part} only. */
  void inverse(double[] spectrum, Grid part, double[] values) {
    forEachBlock(
        part,
        (block, y, z, rows) -> {
          for (int kx = 0; kx <= width / 2; kx++) {
            combine(spectrum, kx * slab + 2 * (y + grid.height() * z), block, rows, kx);
          }
          for (int row = 0; row < rows; row += 2) {
            fft.inverse(block[row / 2], 0);
            store(block[row / 2], values, part.index(0, y + row, z), part.width(), row + 1 < rows);
          }
        });
  }

  private void forEachBlock(Grid part, BlockAction action) {
    int blocks = (part.height() + BLOCK - 1) / BLOCK;
    lines.tasks(
        blocks * part.depth(),
        (block, task) -> {
          int y = task % blocks * BLOCK;
          action.run(block, y, task / blocks, Math.min(BLOCK, part.height() - y));
        });
  }

  private static void load(double[] values, int at, int length, boolean paired, double[] line) {
    for (int x = 0; x < length; x++) {
      line[2 * x] = values[at + x];
      line[2 * x + 1] = paired ? values[at + length + x] : 0;
    }
    Arrays.fill(line, 2 * length, line.length, 0);
  }

  private static void store(double[] line, double[] values, int at, int length, boolean paired) {
    for (int x = 0; x < length; x++) {
      values[at + x] = line[2 * x];
      if (paired) {
        values[at + length + x] = line[2 * x + 1];
      }
    }
  }

  /** The rows' spectra are the conjugate-even and conjugate-odd parts of the line's. */
  private void separate(double[][] block, int rows, int kx, double[] spectrum, int at) {
    double factor = scale(kx) / 2;
    int k = offsets[kx];
    int mirror = offsets[width - kx];
    for (int row = 0; row < rows; row += 2, at += 4) {
      double[] line = block[row / 2];
      spectrum[at] = factor * (line[k] + line[mirror]);
      spectrum[at + 1] = factor * (line[k + 1] - line[mirror + 1]);
      if (row + 1 < rows) {
        spectrum[at + 2] = factor * (line[k + 1] + line[mirror + 1]);
        spectrum[at + 3] = factor * (line[mirror] - line[k]);
      }
    }
  }

  private void combine(double[] spectrum, int at, double[][] block, int rows, int kx) {
    int k = offsets[kx];
    int mirror = offsets[width - kx];
    double factor = k == mirror ? scale(kx) : scale(kx) / 2;
    // A frequency that is its own mirror image is real; anything else there is rounding error.
    double imaginaryFactor = k == mirror ? 0 : factor;
    for (int row = 0; row < rows; row += 2, at += 4) {
      double[] line = block[row / 2];
      double firstReal = factor * spectrum[at];
      double firstImaginary = imaginaryFactor * spectrum[at + 1];
      double secondReal = row + 1 < rows ? factor * spectrum[at + 2] : 0;
      double secondImaginary = row + 1 < rows ? imaginaryFactor * spectrum[at + 3] : 0;
      line[k] = firstReal - secondImaginary;
      line[k + 1] = secondReal + firstImaginary;
      line[mirror] = firstReal + secondImaginary;
      line[mirror + 1] = secondReal - firstImaginary;
    }
  }

  private interface BlockAction {
    void run(double[][] block, int y, int z, int rows);
  }
}
