package org.acutance.imaging;

import org.acutance.linalg.internal.Require;

/**
 * The size of a picture (depth 1) or a stack. Values on a grid lie in one flat array, x fastest:
 * {@code index = x + width * (y + height * z)}.
 */
public record Grid(int width, int height, int depth) {
  /** Checks that no side is empty. */
  public Grid {
    Require.atLeast(1, "width", width);
    Require.atLeast(1, "height", height);
    Require.atLeast(1, "depth", depth);
  }

  /** The number of voxels, which may be more than an array holds. */
  public long voxels() {
    return (long) width * height * depth;
  }

  /** The length of an array on this grid. */
  public int size() {
    if (voxels() > Integer.MAX_VALUE - 8) {
      throw new IllegalArgumentException(this + " is too large to hold in one piece");
    }
    return (int) voxels();
  }

  /** Where a voxel lies in an array on this grid. */
  public int index(int x, int y, int z) {
    return x + width * (y + height * z);
  }

  @Override
  public String toString() {
    return width + "x" + height + (depth > 1 ? "x" + depth : "");
  }
}
