package org.acutance.imaging.internal.fft;

import java.util.Arrays;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.linalg.internal.Scratch;

/**
 * The Fourier transform of real values on a grid of any size, in 2-D or 3-D. It keeps lengths and
 * angles, so spectra can be added and dotted like the values themselves.
 *
 * <p>A spectrum holds kx from 0 to width/2. The ky and kz are in the order of their {@link
 * LineFft}. Frequency {@code k = ky + height * (kz + depth * kx)} has its real part at 2k and its
 * imaginary part at 2k + 1, so each kx is one slab, which stays in cache while it is transformed,
 * filtered and transformed back.
 *
 * <p>Values may fill only a {@code part} of the grid, at its first corner: input is padded with
 * zeros, output is cropped, and the rows outside cost nothing. Use from one thread at a time.
 */
public final class Fft {
  private static final int SLABS_PER_TASK = 4;

  /** Lines along z that are gathered together, so that whole cache lines are read. */
  private static final int DEPTH_LINES = 8;

  private final Grid grid;
  private final int slabs;
  private final int slabSize;
  private final RowTransform rows;
  private final LineFft alongY;
  private final LineFft alongZ;
  private final Scratch<double[]> depthLines;
  private final double[] work;

  public Fft(Grid grid) {
    this.grid = grid;
    slabs = grid.width() / 2 + 1;
    slabSize = grid.height() * grid.depth();
    rows = new RowTransform(grid);
    alongY = new LineFft(grid.height());
    alongZ = new LineFft(grid.depth());
    depthLines = new Scratch<>(() -> new double[2 * grid.depth() * DEPTH_LINES]);
    work = newSpectrum();
  }

  /** The smallest grid that holds the given one and transforms quickly. */
  public static Grid fastGrid(Grid least) {
    return new Grid(
        LineFft.fastLength(least.width()),
        LineFft.fastLength(least.height()),
        LineFft.fastLength(least.depth()));
  }

  public Grid grid() {
    return grid;
  }

  public int frequencies() {
    return slabs * slabSize;
  }

  /**
   * How many frequencies of the full spectrum k stands for: itself, and mostly its mirror image.
   */
  public int multiplicity(int k) {
    int kx = k / slabSize;
    return kx == 0 || 2 * kx == grid.width() ? 1 : 2;
  }

  /** The frequency along y at each position of a column of the spectrum. */
  public int[] frequenciesAlongY() {
    return alongY.frequencies();
  }

  /** The gains of minus the discrete Laplacian, which are near (2 pi f)^2 at low frequencies f. */
  public double[] laplacian() {
    return laplacian(1);
  }

  /** The same within planes. */
  public double[] planeLaplacian() {
    return laplacian(0);
  }

  private double[] laplacian(double depthWeight) {
    double[] gains = new double[frequencies()];
    double[] x = secondDifference(IntStream.range(0, grid.width()).toArray());
    double[] y = secondDifference(alongY.frequencies());
    double[] z = secondDifference(alongZ.frequencies());
    int k = 0;
    for (int kx = 0; kx < slabs; kx++) {
      for (double alongDepth : z) {
        for (double alongHeight : y) {
          gains[k++] = x[kx] + alongHeight + depthWeight * alongDepth;
        }
      }
    }
    return gains;
  }

  private static double[] secondDifference(int[] frequencies) {
    int length = frequencies.length;
    double[] gains = new double[length];
    Arrays.setAll(gains, k -> 2 - 2 * Math.cos(2 * Math.PI * frequencies[k] / length));
    return gains;
  }

  public double[] newSpectrum() {
    return new double[Math.multiplyExact(2, frequencies())];
  }

  /** The plain DFT, without this class's scaling: the transfer function of a kernel. */
  public double[] transferFunction(double[] kernel) {
    double[] spectrum = newSpectrum();
    forward(
        kernel,
        grid,
        (in, out, from, to) -> {
          double factor = 1 / rows.scale(from / slabSize);
          for (int i = 2 * from; i < 2 * to; i++) {
            out[i] = factor * in[i];
          }
        },
        spectrum);
    return spectrum;
  }

  /** The kernel that has these real gains as its transfer function. */
  public double[] kernelOf(double[] gains) {
    double[] kernel = new double[grid.size()];
    inverse(
        work,
        (in, out, from, to) -> {
          double factor = rows.scale(from / slabSize);
          for (int k = from; k < to; k++) {
            out[2 * k] = factor * gains[k];
            out[2 * k + 1] = 0;
          }
        },
        kernel,
        grid);
    return kernel;
  }

  /** The spectrum of values that fill the grid. */
  public double[] spectrumOf(double[] values) {
    double[] spectrum = newSpectrum();
    forward(values, grid, Filter.IDENTITY, spectrum);
    return spectrum;
  }

  /** Transforms, then filters. */
  public void forward(double[] values, Grid part, Filter filter, double[] spectrum) {
    rows.forward(values, part, spectrum);
    forEachSlab(
        (lines, first) -> {
          forwardSlab(spectrum, first, part, lines);
          filter.apply(spectrum, spectrum, first, first + slabSize);
        });
  }

  /** Filters, then transforms back. The spectrum is left as it is. */
  public void inverse(double[] spectrum, Filter filter, double[] values, Grid part) {
    forEachSlab(
        (lines, first) -> {
          filter.apply(spectrum, work, first, first + slabSize);
          inverseSlab(first, part, lines);
        });
    rows.inverse(work, part, values);
  }

  /** Transforms, filters and transforms back: a circular convolution. */
  public void convolve(double[] in, Grid inPart, Filter filter, double[] out, Grid outPart) {
    rows.forward(in, inPart, work);
    forEachSlab(
        (lines, first) -> {
          forwardSlab(work, first, inPart, lines);
          filter.apply(work, work, first, first + slabSize);
          inverseSlab(first, outPart, lines);
        });
    rows.inverse(work, outPart, out);
  }

  /** A circular convolution of the whole grid. */
  public void convolve(double[] in, Filter filter, double[] out) {
    convolve(in, grid, filter, out, grid);
  }

  /** Hands each slab's first frequency to the action, with room for its lines along z. */
  private void forEachSlab(ObjIntConsumer<double[]> action) {
    depthLines.tasks(
        (slabs + SLABS_PER_TASK - 1) / SLABS_PER_TASK,
        (lines, task) -> {
          int end = Math.min(slabs, (task + 1) * SLABS_PER_TASK);
          for (int kx = task * SLABS_PER_TASK; kx < end; kx++) {
            action.accept(lines, kx * slabSize);
          }
        });
  }

  private void forwardSlab(double[] spectrum, int first, Grid part, double[] lines) {
    int column = 2 * grid.height();
    int at = 2 * first;
    for (int z = 0; z < part.depth(); z++, at += column) {
      Arrays.fill(spectrum, at + 2 * part.height(), at + column, 0);
      alongY.forward(spectrum, at);
    }
    Arrays.fill(spectrum, at, 2 * (first + slabSize), 0);
    transformDepth(spectrum, first, lines, true);
  }

  private void inverseSlab(int first, Grid part, double[] lines) {
    transformDepth(work, first, lines, false);
    for (int z = 0; z < part.depth(); z++) {
      alongY.inverse(work, 2 * (first + z * grid.height()));
    }
  }

  private void transformDepth(double[] spectrum, int first, double[] lines, boolean forward) {
    for (int y = 0; grid.depth() > 1 && y < grid.height(); y += DEPTH_LINES) {
      int count = Math.min(DEPTH_LINES, grid.height() - y);
      int length = 2 * grid.depth();
      gather(spectrum, 2 * (first + y), lines, count);
      for (int at = 0; at < count * length; at += length) {
        if (forward) {
          alongZ.forward(lines, at);
        } else {
          alongZ.inverse(lines, at);
        }
      }
      scatter(lines, count, spectrum, 2 * (first + y));
    }
  }

  private void gather(double[] spectrum, int start, double[] lines, int count) {
    int length = 2 * grid.depth();
    for (int i = 0, at = start; i < length; i += 2, at += 2 * grid.height()) {
      for (int line = 0; line < count; line++) {
        lines[line * length + i] = spectrum[at + 2 * line];
        lines[line * length + i + 1] = spectrum[at + 2 * line + 1];
      }
    }
  }

  private void scatter(double[] lines, int count, double[] spectrum, int start) {
    int length = 2 * grid.depth();
    for (int i = 0, at = start; i < length; i += 2, at += 2 * grid.height()) {
      for (int line = 0; line < count; line++) {
        spectrum[at + 2 * line] = lines[line * length + i];
        spectrum[at + 2 * line + 1] = lines[line * length + i + 1];
      }
    }
  }
}
