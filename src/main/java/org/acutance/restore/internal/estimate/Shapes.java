package org.acutance.restore.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/** Measures and tidies 2-D kernels, whose origin is index n/2. */
final class Shapes {
  private Shapes() {}

  /** No blur, on a square. */
  static Volume point(int side) {
    Volume point = Volume.zeros(new Grid(side, side, 1));
    point.values()[side * side / 2] = 1;
    return point;
  }

  /** Scales a kernel to sum 1, in place. An empty one gives a point. */
  static Volume normalised(Volume kernel) {
    double sum = Vectors.sum(kernel.values());
    if (!(sum > 0)) {
      return point(kernel.grid().width());
    }
    Vectors.scale(1 / sum, kernel.values(), kernel.values());
    return kernel;
  }

  static int wrappedIndex(int x, int y, int z, Grid kernel, Grid grid) {
    return grid.index(
        Math.floorMod(x - kernel.width() / 2, grid.width()),
        Math.floorMod(y - kernel.height() / 2, grid.height()),
        Math.floorMod(z - kernel.depth() / 2, grid.depth()));
  }

  /** The mean of each pixel and its eight neighbours. */
  static Volume softened(Volume kernel) {
    Grid grid = kernel.grid();
    Volume soft = Volume.zeros(grid);
    for (int i = 0; i < grid.size(); i++) {
      int column = i % grid.width();
      int row = i / grid.width();
      for (int y = Math.max(0, row - 1); y < Math.min(grid.height(), row + 2); y++) {
        for (int x = Math.max(0, column - 1); x < Math.min(grid.width(), column + 2); x++) {
          soft.values()[i] += kernel.get(x, y, 0) / 9;
        }
      }
    }
    return soft;
  }

  /** The centre of mass, from the origin. */
  static double[] centre(Volume kernel) {
    Grid grid = kernel.grid();
    double[] centre = {-(grid.width() / 2), -(grid.height() / 2)};
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        centre[0] += x * kernel.get(x, y, 0);
        centre[1] += y * kernel.get(x, y, 0);
      }
    }
    return centre;
  }

  /** The root mean square distance of the light from its centre. */
  static double spread(Volume kernel) {
    Grid grid = kernel.grid();
    double[] centre = centre(kernel);
    double sum = 0;
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        double across = x - grid.width() / 2 - centre[0];
        double down = y - grid.height() / 2 - centre[1];
        sum += (across * across + down * down) * kernel.get(x, y, 0);
      }
    }
    return Math.sqrt(sum);
  }

  /** The side of the least odd square around the origin that holds all the light. */
  static int side(Volume kernel) {
    Grid grid = kernel.grid();
    int reach = 0;
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        if (kernel.get(x, y, 0) > 0) {
          reach = Math.max(reach, Math.abs(x - grid.width() / 2));
          reach = Math.max(reach, Math.abs(y - grid.height() / 2));
        }
      }
    }
    return 2 * reach + 1;
  }

  /** The kernel on another square, moved by whole pixels to have its centre at the origin. */
  static Volume centred(Volume kernel, int side) {
    double[] centre = centre(kernel);
    Grid grid = kernel.grid();
    int left = grid.width() / 2 + (int) Math.round(centre[0]) - side / 2;
    int top = grid.height() / 2 + (int) Math.round(centre[1]) - side / 2;
    Volume moved = Volume.zeros(new Grid(side, side, 1));
    for (int y = Math.max(0, -top); y < Math.min(side, grid.height() - top); y++) {
      for (int x = Math.max(0, -left); x < Math.min(side, grid.width() - left); x++) {
        moved.values()[x + side * y] = kernel.get(left + x, top + y, 0);
      }
    }
    return normalised(moved);
  }

  /** The kernel, centred on the least square that holds it. */
  static Volume trimmed(Volume kernel) {
    Volume centred = centred(kernel, 2 * kernel.grid().width() + 1);
    return centred(centred, side(centred));
  }

  /** Drops, in place, what is under a share of the peak, and islands under a share of the light. */
  static Volume pruned(Volume kernel, double ofPeak, double ofLight) {
    double[] values = kernel.values();
    double faint = ofPeak * Vectors.maxAbs(values);
    Arrays.setAll(values, i -> values[i] < faint ? 0 : values[i]);
    double slight = ofLight * Vectors.sum(values);
    boolean[] seen = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      if (values[i] > 0 && !seen[i]) {
        List<Integer> island = island(kernel, i, seen);
        if (island.stream().mapToDouble(at -> values[at]).sum() < slight) {
          island.forEach(at -> values[at] = 0);
        }
      }
    }
    return normalised(kernel);
  }

  private static List<Integer> island(Volume kernel, int first, boolean[] seen) {
    Grid grid = kernel.grid();
    List<Integer> island = new ArrayList<>(List.of(first));
    seen[first] = true;
    for (int next = 0; next < island.size(); next++) {
      int column = island.get(next) % grid.width();
      int row = island.get(next) / grid.width();
      for (int y = Math.max(0, row - 1); y < Math.min(grid.height(), row + 2); y++) {
        for (int x = Math.max(0, column - 1); x < Math.min(grid.width(), column + 2); x++) {
          int at = grid.index(x, y, 0);
          if (kernel.values()[at] > 0 && !seen[at]) {
            seen[at] = true;
            island.add(at);
          }
        }
      }
    }
    return island;
  }

  /** A picture or a kernel on pixels that are {@code step} times as large, middle on middle. */
  static Volume resampled(Volume source, double step, Grid target) {
    return turnedResampled(turnedResampled(source, step, target.width()), step, target.height());
  }

  /** Resamples the rows with a tent, and makes them the columns. */
  private static Volume turnedResampled(Volume source, double step, int length) {
    int width = source.grid().width();
    int height = source.grid().height();
    double reach = Math.max(1, 0.8 * step);
    Volume result = Volume.zeros(new Grid(height, length, 1));
    for (int i = 0; i < length; i++) {
      double at = (width - 1) / 2.0 + (i - (length - 1) / 2.0) * step;
      int first = Math.max(0, (int) Math.ceil(at - reach));
      double[] weights =
          new double[Math.max(0, Math.min(width, (int) Math.ceil(at + reach)) - first)];
      Arrays.setAll(weights, j -> 1 - Math.abs(first + j - at) / reach);
      double total = step > 1 ? Vectors.sum(weights) : 1;
      for (int y = 0; y < height; y++) {
        double sum = 0;
        for (int j = 0; j < weights.length; j++) {
          sum += weights[j] * source.values()[y * width + first + j];
        }
        result.values()[y + height * i] = sum / total;
      }
    }
    return result;
  }
}
