package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntConsumer;

/** Finds the points whose cores overlap a box, in a time that does not grow with their number. */
final class Neighbourhood {
  private static final int NONE = -1;

  private final List<Spot> spots;
  private final Box core;
  private final Box cells;

  /** The points with their first corner in one cell form a chain. */
  private final int[] heads;

  private final int[] next;

  Neighbourhood(List<Spot> spots, Box core, Box frame) {
    this.spots = spots;
    this.core = core;
    cells = new Box(new int[Box.AXES], new int[Box.AXES]);
    Arrays.setAll(cells.high, axis -> cell(frame.high[axis], axis) + 1);
    heads = new int[cells.size()];
    Arrays.fill(heads, NONE);
    next = new int[spots.size()];
    for (int i = 0; i < next.length; i++) {
      int[] corner = spots.get(i).box.low;
      int cell = cells.index(cell(corner[0], 0), cell(corner[1], 1), cell(corner[2], 2));
      next[i] = heads[cell];
      heads[cell] = i;
    }
  }

  /** Gives the index of each point whose core overlaps the box. */
  void forEach(Box box, IntConsumer action) {
    Box near = new Box(new int[Box.AXES], new int[Box.AXES]);
    for (int axis = 0; axis < Box.AXES; axis++) {
      near.low[axis] = cell(box.low[axis] - core.side(axis) + 1, axis);
      near.high[axis] = cell(box.high[axis] - 1, axis) + 1;
    }
    for (int cell : near.and(cells).indicesIn(cells)) {
      for (int i = heads[cell]; i != NONE; i = next[i]) {
        if (spots.get(i).box.meets(box)) {
          action.accept(i);
        }
      }
    }
  }

  private int cell(int coordinate, int axis) {
    return Math.max(0, coordinate) / core.side(axis);
  }
}
