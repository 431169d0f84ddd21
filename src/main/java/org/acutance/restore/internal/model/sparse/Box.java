package org.acutance.restore.internal.model.sparse;

import org.acutance.imaging.Grid;

/** The voxels from {@code low} up to, but without, {@code high}, each by axis: x, y and z. */
final class Box {
  static final int AXES = 3;

  final int[] low;
  final int[] high;

  Box(int[] low, int[] high) {
    this.low = low;
    this.high = high;
  }

  static Box of(Grid grid) {
    return new Box(new int[AXES], new int[] {grid.width(), grid.height(), grid.depth()});
  }

  int side(int axis) {
    return Math.max(0, high[axis] - low[axis]);
  }

  int size() {
    return side(0) * side(1) * side(2);
  }

  /** How far apart neighbours along an axis lie in an array on this box. */
  int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * side(axis - 1);
  }

  /** Where a voxel lies in an array on this box. */
  int index(int x, int y, int z) {
    return x - low[0] + side(0) * (y - low[1] + side(1) * (z - low[2]));
  }

  /** The voxel at an index of an array on this box. */
  int[] voxel(int index) {
    int row = index / side(0);
    return new int[] {low[0] + index % side(0), low[1] + row % side(1), low[2] + row / side(1)};
  }

  Box shifted(int[] by) {
    return new Box(
        new int[] {low[0] + by[0], low[1] + by[1], low[2] + by[2]},
        new int[] {high[0] + by[0], high[1] + by[1], high[2] + by[2]});
  }

  /** The voxels that both hold, which may be none. */
  Box and(Box other) {
    Box both = new Box(new int[AXES], new int[AXES]);
    for (int axis = 0; axis < AXES; axis++) {
      both.low[axis] = Math.max(low[axis], other.low[axis]);
      both.high[axis] = Math.min(high[axis], other.high[axis]);
    }
    return both;
  }

  /** Whether two boxes that are not empty share a voxel. */
  boolean meets(Box other) {
    for (int axis = 0; axis < AXES; axis++) {
      if (low[axis] >= other.high[axis] || other.low[axis] >= high[axis]) {
        return false;
      }
    }
    return true;
  }

  /** Where each of these voxels lies in an array on a box that holds them. */
  int[] indicesIn(Box outer) {
    int[] indices = new int[size()];
    int width = side(0);
    int next = 0;
    for (int z = low[2]; z < high[2]; z++) {
      for (int y = low[1]; y < high[1]; y++) {
        int row = outer.index(low[0], y, z);
        for (int x = 0; x < width; x++) {
          indices[next++] = row + x;
        }
      }
    }
    return indices;
  }
}
