package org.acutance.restore.internal.estimate;

import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;

/**
 * The frequencies of a 2-D grid, and the plain Fourier transform to them, under which a convolution
 * is a product. Complex values are interleaved. Use from one thread at a time.
 */
final class Plane {
  final Fft fft;
  final Grid grid;
  final int frequencies;

  /** The gains of minus the discrete Laplacian. */
  final double[] laplacian;

  private final int[] rows;
  private final int[] rowPositions;
  private final double[] values;

  /** The quickest plane that holds a grid. */
  Plane(Grid least) {
    grid = Fft.fastGrid(least);
    fft = new Fft(grid);
    frequencies = fft.frequencies();
    laplacian = fft.laplacian();
    rows = fft.frequenciesAlongY();
    rowPositions = new int[rows.length];
    for (int position = 0; position < rows.length; position++) {
      rowPositions[rows[position]] = position;
    }
    values = new double[grid.size()];
  }

  /** A plane on which a kernel of a side does not lead from one edge of a frame to the other. */
  static Plane padded(Grid frame, int side) {
    return new Plane(new Grid(frame.width() + side, frame.height() + side, 1));
  }

  /** In radians per pixel, from 0 to pi. */
  double alongX(int k) {
    int column = k / rows.length;
    return 2 * Math.PI * column / grid.width();
  }

  /** In radians per pixel, from -pi to pi. */
  double alongY(int k) {
    int row = rows[k % rows.length];
    return 2 * Math.PI * (2 * row > rows.length ? row - rows.length : row) / rows.length;
  }

  /** The frequency so many steps from another, or its mirror image if only that is kept. */
  int neighbour(int k, int stepsX, int stepsY) {
    int column = Math.floorMod(k / rows.length + stepsX, grid.width());
    int row = rows[k % rows.length] + stepsY;
    boolean mirrored = 2 * column > grid.width();
    return (mirrored ? grid.width() - column : column) * rows.length
        + rowPositions[Math.floorMod(mirrored ? -row : row, rows.length)];
  }

  /** The transform of values that fill the grid. */
  double[] transform(double[] samples) {
    return fft.transferFunction(samples);
  }

  /** The transfer function of a kernel, whose origin is index n/2. */
  double[] transfer(Volume kernel) {
    return transform(Blur.wrap(kernel, grid));
  }

  /** The inverse of {@link #transfer}, on a square around the origin. */
  Volume around(double[] spectrum, int side) {
    inverse(spectrum);
    Grid part = new Grid(side, side, 1);
    Volume square = Volume.zeros(part);
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        square.values()[x + side * y] = values[Shapes.wrappedIndex(x, y, 0, part, grid)];
      }
    }
    return square;
  }

  /** The inverse of {@link #transform}. The array is reused. */
  double[] inverse(double[] spectrum) {
    fft.inverse(
        spectrum,
        (in, out, from, to) -> {
          double scale = Math.sqrt((double) fft.multiplicity(from) / values.length);
          for (int i = 2 * from; i < 2 * to; i++) {
            out[i] = scale * in[i];
          }
        },
        values,
        grid);
    return values;
  }

  /** The same for a real spectrum. */
  Volume aroundReal(double[] gains, int side) {
    double[] spectrum = fft.newSpectrum();
    for (int k = 0; k < frequencies; k++) {
      spectrum[2 * k] = gains[k];
    }
    return around(spectrum, side);
  }

  /** Over the frequencies where the Laplacian's gain is above one bound and up to another. */
  double geometricMean(double[] power, double from, double to) {
    return Math.exp(
        IntStream.range(0, frequencies)
            .filter(k -> laplacian[k] > from && laplacian[k] <= to)
            .mapToDouble(k -> Math.log(power[k]))
            .average()
            .orElse(0));
  }

  /** Multiplies by a transfer function, or by its conjugate if the sign is -1. */
  static Filter product(double[] transfer, double imaginarySign) {
    return (in, out, from, to) -> {
      for (int i = 2 * from; i < 2 * to; i += 2) {
        double real = in[i];
        double imaginary = imaginarySign * transfer[i + 1];
        out[i] = real * transfer[i] - in[i + 1] * imaginary;
        out[i + 1] = real * imaginary + in[i + 1] * transfer[i];
      }
    };
  }

  static double[] power(double[] spectrum) {
    double[] power = new double[spectrum.length / 2];
    addPower(spectrum, power);
    return power;
  }

  static void addPower(double[] spectrum, double[] sum) {
    for (int k = 0; k < sum.length; k++) {
      sum[k] += spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
    }
  }

  /** Adds a times b to a sum. */
  static void addProduct(double[] a, double[] b, double[] sum) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += a[i] * b[i] - a[i + 1] * b[i + 1];
      sum[i + 1] += a[i] * b[i + 1] + a[i + 1] * b[i];
    }
  }

  /** Adds the conjugate of a, times b, to a sum. */
  static void addCorrelation(double[] a, double[] b, double[] sum) {
    for (int i = 0; i < sum.length; i += 2) {
      sum[i] += a[i] * b[i] + a[i + 1] * b[i + 1];
      sum[i + 1] += a[i] * b[i + 1] - a[i + 1] * b[i];
    }
  }
}
