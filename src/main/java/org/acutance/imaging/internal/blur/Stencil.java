package org.acutance.imaging.internal.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Scratch;

/**
 * Circular convolution of a plane by plain sums, which beat the FFT for a kernel that is small,
 * thin or separable. The kernel is a sum of terms, each a column of taps times a row of taps.
 * Columns that are multiples of each other share a term, so a Gaussian has only one.
 */
final class Stencil {
  /** With about twice as many taps, the sums take as long as the FFT. */
  private static final int MOST_TAPS = 72;

  /** Columns are multiples of each other if they are so in the single precision of a PSF. */
  private static final double ROUNDING = 3e-7;

  private static final int ROWS_PER_TASK = 64;

  /** Taps that one loop adds up. */
  private static final int FUSED = 4;

  private record Tap(int offset, double weight) {}

  private record Term(List<Tap> column, List<Tap> row) {}

  /** Gives the line that a tap with this offset weighs. It may write it into the spare one. */
  private interface Shifted {
    double[] line(int offset, double[] spare);
  }

  /** Each line is an array of its own, for HotSpot vectorises only loops that use one index. */
  private final class Lines {
    final double[][] spares = new double[FUSED][grid.width()];
    final double[][] shifted = new double[FUSED][];
    final double[] weights = new double[FUSED];
    final double[] alongY = new double[grid.width()];
    final double[] sum = new double[grid.width()];

    /** The rows of the input that were copied last, each at its number modulo their count. */
    final double[][] recent = new double[2 * reach + 1][grid.width()];

    final int[] recentRows = new int[recent.length];

    void add(List<Tap> taps, Shifted source, double[] to) {
      for (int first = 0; first < taps.size(); first += FUSED) {
        for (int i = 0; i < FUSED; i++) {
          boolean real = first + i < taps.size();
          weights[i] = real ? taps.get(first + i).weight : 0;
          shifted[i] = real ? source.line(taps.get(first + i).offset, spares[i]) : shifted[0];
        }
        addWeighted(weights, shifted[0], shifted[1], shifted[2], shifted[3], to);
      }
    }

    double[] row(double[] values, Grid part, int y) {
      int slot = Math.floorMod(y, recent.length);
      if (recentRows[slot] != y) {
        recentRows[slot] = y;
        copyRow(values, part, y, recent[slot]);
      }
      return recent[slot];
    }
  }

  private final Grid grid;
  private final List<Term> terms;

  /** How many rows from its own a sum reads. */
  private final int reach;

  private final Scratch<Lines> workspaces = new Scratch<>(Lines::new);

  private Stencil(Grid grid, List<Term> terms) {
    this.grid = grid;
    this.terms = terms;
    reach =
        terms.stream()
            .flatMap(term -> term.column.stream())
            .mapToInt(tap -> Math.abs(tap.offset))
            .max()
            .orElse(0);
  }

  /** The convolution on a grid, if it is quicker this way. The kernel's origin is index n/2. */
  static Optional<Stencil> of(Volume kernel, Grid grid) {
    if (grid.depth() > 1 || kernel.grid().depth() > 1) {
      return Optional.empty();
    }
    List<Term> terms = new ArrayList<>();
    int taps = 0;
    for (int x = 0; x < kernel.grid().width() && taps <= MOST_TAPS; x++) {
      List<Tap> column = column(kernel, x);
      if (column.isEmpty()) {
        continue;
      }
      Term term = terms.stream().filter(t -> isMultiple(column, t.column)).findAny().orElse(null);
      if (term == null) {
        term = new Term(column, new ArrayList<>());
        terms.add(term);
        taps += column.size();
      }
      term.row.add(new Tap(x - kernel.grid().width() / 2, ratio(column, term.column)));
      taps++;
    }
    return taps > MOST_TAPS ? Optional.empty() : Optional.of(new Stencil(grid, terms));
  }

  private static List<Tap> column(Volume kernel, int x) {
    int height = kernel.grid().height();
    return IntStream.range(0, height)
        .mapToObj(y -> new Tap(y - height / 2, kernel.get(x, y, 0)))
        .filter(tap -> tap.weight != 0)
        .toList();
  }

  private static double ratio(List<Tap> column, List<Tap> other) {
    return column.get(0).weight / other.get(0).weight;
  }

  private static boolean isMultiple(List<Tap> column, List<Tap> other) {
    double ratio = ratio(column, other);
    boolean alike = column.size() == other.size();
    for (int i = 0; alike && i < column.size(); i++) {
      Tap tap = column.get(i);
      alike =
          tap.offset == other.get(i).offset
              && Math.abs(ratio * other.get(i).weight / tap.weight - 1) <= ROUNDING;
    }
    return alike;
  }

  /** The image of a point at the grid's first corner. */
  double[] response() {
    double[] response = new double[grid.size()];
    for (Term term : terms) {
      for (Tap x : term.row) {
        for (Tap y : term.column) {
          int row = Math.floorMod(y.offset, grid.height());
          response[grid.index(Math.floorMod(x.offset, grid.width()), row, 0)] +=
              x.weight * y.weight;
        }
      }
    }
    return response;
  }

  /** Overwrites {@code out}, a part of the grid at its first corner, with the blurred values. */
  void blur(double[] values, double[] out, Grid part) {
    convolve(values, grid, 1, out, part, false);
  }

  /** Overwrites {@code out} with the transpose of {@link #blur}. */
  void transpose(double[] values, Grid part, double[] out) {
    convolve(values, part, -1, out, grid, false);
  }

  /** Adds the transpose of {@link #blur} to {@code out}. */
  void addTranspose(double[] values, Grid part, double[] out) {
    convolve(values, part, -1, out, grid, true);
  }

  private void convolve(
      double[] in, Grid inPart, int sign, double[] out, Grid outPart, boolean adds) {
    int width = outPart.width();
    workspaces.tasks(
        (outPart.height() - 1) / ROWS_PER_TASK + 1,
        (lines, task) -> {
          Arrays.fill(lines.recentRows, Integer.MIN_VALUE);
          int end = Math.min(outPart.height(), (task + 1) * ROWS_PER_TASK);
          for (int y = task * ROWS_PER_TASK; y < end; y++) {
            int row = y;
            if (adds) {
              System.arraycopy(out, y * width, lines.sum, 0, width);
            } else {
              Arrays.fill(lines.sum, 0);
            }
            for (Term term : terms) {
              Arrays.fill(lines.alongY, 0);
              lines.add(
                  term.column, (dy, spare) -> lines.row(in, inPart, row - sign * dy), lines.alongY);
              lines.add(term.row, (dx, spare) -> rotate(lines.alongY, sign * dx, spare), lines.sum);
            }
            System.arraycopy(lines.sum, 0, out, y * width, width);
          }
        });
  }

  private void copyRow(double[] values, Grid part, int y, double[] line) {
    int row = Math.floorMod(y, grid.height());
    int length = row < part.height() ? part.width() : 0;
    System.arraycopy(values, length * row, line, 0, length);
    Arrays.fill(line, length, line.length, 0);
  }

  private static double[] rotate(double[] line, int right, double[] out) {
    int by = Math.floorMod(right, line.length);
    System.arraycopy(line, 0, out, by, line.length - by);
    System.arraycopy(line, line.length - by, out, 0, by);
    return out;
  }

  private static void addWeighted(
      double[] weights, double[] a, double[] b, double[] c, double[] d, double[] sum) {
    double forA = weights[0];
    double forB = weights[1];
    double forC = weights[2];
    double forD = weights[3];
    for (int i = 0; i < sum.length; i++) {
      sum[i] += forA * a[i] + forB * b[i] + (forC * c[i] + forD * d[i]);
    }
  }
}
