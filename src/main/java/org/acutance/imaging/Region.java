package org.acutance.imaging;

/** A box of voxels: its first corner, counted from 0, and its size. */
public record Region(int x, int y, int z, Grid grid) {
  /** The whole of a grid. */
  public static Region all(Grid grid) {
    return new Region(0, 0, 0, grid);
  }

  /** One whole plane of a grid. */
  public static Region plane(Grid grid, int z) {
    return new Region(0, 0, z, new Grid(grid.width(), grid.height(), 1));
  }

  /** Whether this region lies wholly within a grid. */
  public boolean isInside(Grid outer) {
    return x >= 0
        && y >= 0
        && z >= 0
        && grid.width() <= outer.width() - x
        && grid.height() <= outer.height() - y
        && grid.depth() <= outer.depth() - z;
  }
}
