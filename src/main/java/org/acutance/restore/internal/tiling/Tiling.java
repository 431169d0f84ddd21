package org.acutance.restore.internal.tiling;

import java.util.function.IntFunction;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.blur.Borders;

/**
 * How a grid is cut into tiles. A tile is restored on its window, and only its core is kept:
 *
 * <pre>
 * | core 0         | core 1       | core 2         |
 * | window 0             |
 *            | window 1                 |
 *                           | window 2             |
 * </pre>
 *
 * The cores cover the grid once. The windows have one size, so they share one blur operator. With
 * periodic borders they reach past the grid's edges, where the image repeats.
 *
 * @param boundary what lies beyond a window; for a tile it is unknown, even if the image repeats
 */
public record Tiling(Axis x, Axis y, Axis z, Boundary boundary) {
  /** The grid as its own single tile. */
  static Tiling whole(Grid grid, Boundary boundary) {
    return new Tiling(
        Axis.uncut(grid.width()), Axis.uncut(grid.height()), Axis.uncut(grid.depth()), boundary);
  }

  /** Cores of about {@code side} voxels a side. The kernel's size tells which windows are fast. */
  static Tiling of(Grid grid, int side, Halo halo, Grid kernel, Boundary boundary) {
    boolean wraps = Borders.of(boundary).wraps();
    Tiling tiling =
        new Tiling(
            Axis.of(grid.width(), side, halo.x(), kernel.width(), n -> new Grid(n, 1, 1), wraps),
            Axis.of(grid.height(), side, halo.y(), kernel.height(), n -> new Grid(1, n, 1), wraps),
            Axis.of(grid.depth(), side, halo.z(), kernel.depth(), n -> new Grid(1, 1, n), wraps),
            Boundary.UNKNOWN);
    return tiling.isWhole() ? whole(grid, boundary) : tiling;
  }

  /** The same tiles, which fade into each other at their cuts. */
  Tiling faded() {
    return new Tiling(x.faded(), y.faded(), z.faded(), boundary);
  }

  public int count() {
    return Math.multiplyExact(x.count, Math.multiplyExact(y.count, z.count));
  }

  private boolean isWhole() {
    return x.count == 1 && y.count == 1 && z.count == 1;
  }

  /** The size of every window. */
  public Grid window() {
    return new Grid(x.window, y.window, z.window);
  }

  /**
   * The kernel amid zeros, which widen the scene's margin. The margin wraps around, and in a narrow
   * one the far side of a window would disturb a core that lies at the image's edge.
   */
  public Volume padded(Volume kernel) {
    Grid own = kernel.grid();
    Volume padded = Volume.zeros(padded(own));
    for (int k = 0; k < own.depth(); k++) {
      for (int j = 0; j < own.height(); j++) {
        int to = padded.grid().index(x.padding, y.padding + j, z.padding + k);
        System.arraycopy(kernel.values(), own.index(0, j, k), padded.values(), to, own.width());
      }
    }
    return padded;
  }

  Grid padded(Grid kernel) {
    return new Grid(
        kernel.width() + 2 * x.padding,
        kernel.height() + 2 * y.padding,
        kernel.depth() + 2 * z.padding);
  }

  /** The voxels that a tile is restored from. Tiles count along x first. */
  public Region window(int tile) {
    return new Region(x.start(column(tile)), y.start(row(tile)), z.start(layer(tile)), window());
  }

  /** The voxels that a tile answers for. */
  public Region core(int tile) {
    int i = column(tile);
    int j = row(tile);
    int k = layer(tile);
    return new Region(x.cut(i), y.cut(j), z.cut(k), new Grid(x.core(i), y.core(j), z.core(k)));
  }

  /** The voxels that a tile gives to the {@link Mosaic}: its core, and where it fades out. */
  public Region share(int tile) {
    int i = column(tile);
    int j = row(tile);
    int k = layer(tile);
    Grid grid = new Grid(x.shareLength(i), y.shareLength(j), z.shareLength(k));
    return new Region(x.shareStart(i), y.shareStart(j), z.shareStart(k), grid);
  }

  /** A region of the grid, as seen from a tile's window. */
  public Region inWindow(int tile, Region region) {
    Region window = window(tile);
    return new Region(
        region.x() - window.x(), region.y() - window.y(), region.z() - window.z(), region.grid());
  }

  int column(int tile) {
    return tile % x.count;
  }

  int row(int tile) {
    return tile / x.count % y.count;
  }

  int layer(int tile) {
    return tile / x.count / y.count;
  }

  /**
   * The tiles along one axis.
   *
   * @param padding the zeros that are added at each end of the kernel
   * @param fade how far on each side of a cut the two tiles are blended
   */
  record Axis(int length, int count, int window, int padding, boolean wraps, int fade) {
    static Axis uncut(int length) {
      return new Axis(length, 1, length, 0, false, 0);
    }

    /** The function makes a grid of one line along this axis. */
    static Axis of(
        int length, int side, int halo, int kernel, IntFunction<Grid> line, boolean wraps) {
      // Windows stop at the edges unless they wrap, so the outer two cores get a halo for free.
      int shared = wraps ? length : length - 2 * halo;
      if (length == 1 || shared < 1) {
        return uncut(length);
      }
      int window = 2 * halo + divideUp(shared, divideUp(length, side));
      int padding = wraps ? 0 : halo / 2;
      Grid padded = line.apply(kernel + 2 * padding);
      IntFunction<Grid> scene = n -> Blur.sceneFor(padded, line.apply(n), Boundary.UNKNOWN);
      // The FFT rounds the scene up, and what it adds may as well hold data.
      while (scene.apply(window + 1).equals(scene.apply(window))) {
        window++;
      }
      return window >= length && !wraps
          ? uncut(length)
          : new Axis(length, divideUp(shared, window - 2 * halo), window, padding, wraps, 0);
    }

    /** Blends over the middle half of the overlap, as far as the cores leave room. */
    Axis faded() {
      int reach = count == 1 ? 0 : window;
      for (int i = 1; i < count; i++) {
        int room = Math.min(core(i - 1), core(i)) / 2;
        reach = Math.min(reach, Math.min(room, (cut(i) - start(i)) / 2));
      }
      return new Axis(length, count, window, padding, wraps, reach);
    }

    /** Where the share of tile i begins and ends: its core, with the blends at inner cuts. */
    int shareStart(int i) {
      return i == 0 ? 0 : cut(i) - fade;
    }

    int shareLength(int i) {
      return (i == count - 1 ? length : cut(i + 1) + fade) - shareStart(i);
    }

    int start(int i) {
      if (wraps) {
        return cut(i) - (window - core(i)) / 2;
      }
      return i == 0 ? 0 : (int) ((long) i * (length - window) / (count - 1));
    }

    /** Where core i begins: in the middle of the overlap with the window before. */
    int cut(int i) {
      if (wraps || i == 0 || i == count) {
        return (int) ((long) i * length / count);
      }
      return (start(i - 1) + window + start(i)) / 2;
    }

    int core(int i) {
      return cut(i + 1) - cut(i);
    }

    private static int divideUp(int dividend, int divisor) {
      return (dividend - 1) / divisor + 1;
    }
  }
}
