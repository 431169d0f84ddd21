package org.acutance.restore.internal.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;

/** Groups marked voxels into boxes that do not overlap, each through the whole depth. */
public final class Neighbourhoods {
  private record Box(int left, int top, int right, int bottom) {
    boolean meets(Box other) {
      return left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    }

    Box with(Box other) {
      return new Box(
          Math.min(left, other.left),
          Math.min(top, other.top),
          Math.max(right, other.right),
          Math.max(bottom, other.bottom));
    }

    long area() {
      return (long) (right - left) * (bottom - top);
    }
  }

  private Neighbourhoods() {}

  /**
   * Boxes that hold all within {@code reach} of each mark. If they would cover more than a share of
   * the grid, the one box is the grid.
   */
  public static List<Region> of(BitSet marks, Grid grid, int reach, double mostShare) {
    List<Box> boxes = new ArrayList<>();
    double room = mostShare * grid.width() * grid.height();
    int start = marks.nextSetBit(0);
    while (start >= 0) {
      int x = start % grid.width();
      int y = start / grid.width() % grid.height();
      int run = Math.min(marks.nextClearBit(start) - start, grid.width() - x);
      add(
          boxes,
          new Box(
              Math.max(0, x - reach),
              Math.max(0, y - reach),
              Math.min(grid.width(), x + run + reach),
              Math.min(grid.height(), y + 1 + reach)));
      if (boxes.stream().mapToLong(Box::area).sum() > room) {
        return List.of(Region.all(grid));
      }
      start = marks.nextSetBit(start + run);
    }
    return boxes.stream().map(box -> region(box, grid.depth())).toList();
  }

  private static void add(List<Box> boxes, Box box) {
    for (int i = 0; i < boxes.size(); i++) {
      if (boxes.get(i).meets(box)) {
        add(boxes, boxes.remove(i).with(box));
        return;
      }
    }
    boxes.add(box);
  }

  private static Region region(Box box, int depth) {
    return new Region(
        box.left, box.top, 0, new Grid(box.right - box.left, box.bottom - box.top, depth));
  }
}
