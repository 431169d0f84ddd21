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

  private static final int ROWS_PER_TASK = 16;

  /** Taps that one loop adds up. */
  private static final int FUSED = 4;

  private record Tap(int offset, double weight) {}

  private record Term(List<Tap> column, List<Tap> row) {}

  /** Copies the line that a tap with this offset weighs. */
  private interface Shifted {
    void copy(int offset, double[] line);
  }

  private final class Lines {
    final double[][] shifted = new double[FUSED][grid.width()];
    final double[] weights = new double[FUSED];
    final double[] alongY = new double[grid.width()];
    final double[] sum = new double[grid.width()];

    /** Each line is copied first, for HotSpot vectorises only loops that use one index. */
    void add(List<Tap> taps, Shifted source, double[] to) {
      for (int first = 0; first < taps.size(); first += FUSED) {
        Arrays.fill(weights, 0);
        for (int i = 0; i < FUSED; i++) {
          if (first + i < taps.size()) {
            weights[i] = taps.get(first + i).weight;
            source.copy(taps.get(first + i).offset, shifted[i]);
          } else {
            Arrays.fill(shifted[i], 0);
          }
        }
        addWeighted(weights, shifted[0], shifted[1], shifted[2], shifted[3], to);
      }
    }
  }

  private final Grid grid;
  private final List<Term> terms;
  private final Scratch<Lines> workspaces = new Scratch<>(Lines::new);

  private Stencil(Grid grid, List<Term> terms) {
    this.grid = grid;
    this.terms = terms;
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
    Arrays.fill(out, 0);
    add(values, grid, 1, out, part);
  }

  /** Adds the transpose of {@link #blur} to {@code out}. */
  void addTranspose(double[] values, Grid part, double[] out) {
    add(values, part, -1, out, grid);
  }

  private void add(double[] in, Grid inPart, int sign, double[] out, Grid outPart) {
    workspaces.tasks(
        (outPart.height() - 1) / ROWS_PER_TASK + 1,
        (lines, task) -> {
          int end = Math.min(outPart.height(), (task + 1) * ROWS_PER_TASK);
          for (int y = task * ROWS_PER_TASK; y < end; y++) {
            int row = y;
            System.arraycopy(out, y * outPart.width(), lines.sum, 0, outPart.width());
            for (Term term : terms) {
              Arrays.fill(lines.alongY, 0);
              lines.add(
                  term.column, (dy, to) -> copyRow(in, inPart, row - sign * dy, to), lines.alongY);
              lines.add(term.row, (dx, to) -> rotate(lines.alongY, sign * dx, to), lines.sum);
            }
            System.arraycopy(lines.sum, 0, out, y * outPart.width(), outPart.width());
          }
        });
  }

  private void copyRow(double[] values, Grid part, int y, double[] line) {
    int row = Math.floorMod(y, grid.height());
    int length = row < part.height() ? part.width() : 0;
    System.arraycopy(values, length * row, line, 0, length);
    Arrays.fill(line, length, line.length, 0);
  }

  private static void rotate(double[] line, int right, double[] out) {
    int by = Math.floorMod(right, line.length);
    System.arraycopy(line, 0, out, by, line.length - by);
    System.arraycopy(line, line.length - by, out, 0, by);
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
