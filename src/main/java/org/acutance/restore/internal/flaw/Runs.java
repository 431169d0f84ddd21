package org.acutance.restore.internal.flaw;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;

/** The flawed pixels of one kind in a piece of a plane, as stretches of rows. */
final class Runs {
  /** What is done to a stretch, which is given by its place in a region's samples. */
  interface Action {
    void on(int from, int to);
  }

  final Flaw flaw;
  private final Region piece;

  /** The row, first column and end of each stretch, in the image. */
  private final int[] stretches;

  private Runs(Flaw flaw, Region piece, int[] stretches) {
    this.flaw = flaw;
    this.piece = piece;
    this.stretches = stretches;
  }

  static Runs all(Flaw flaw, Region piece) {
    IntStream.Builder stretches = IntStream.builder();
    for (int y = piece.y(); y < piece.y() + piece.grid().height(); y++) {
      stretches.add(y).add(piece.x()).add(piece.x() + piece.grid().width());
    }
    return new Runs(flaw, piece, stretches.build().toArray());
  }

  /** The marks on a piece, from the block that was read from the region around it. */
  static List<Runs> of(Block block, Region around, Region piece) {
    Map<Flaw, IntStream.Builder> found = new EnumMap<>(Flaw.class);
    int end = piece.x() + piece.grid().width();
    for (int y = piece.y(); block.marked() > 0 && y < piece.y() + piece.grid().height(); y++) {
      int row = (y - around.y()) * block.width - around.x();
      int x = piece.x();
      while (x < end) {
        int first = x++;
        Flaw flaw = block.flaws[row + first];
        while (x < end && block.flaws[row + x] == flaw) {
          x++;
        }
        if (flaw != null) {
          found.computeIfAbsent(flaw, key -> IntStream.builder()).add(y).add(first).add(x);
        }
      }
    }
    return found.entrySet().stream()
        .map(entry -> new Runs(entry.getKey(), piece, entry.getValue().build().toArray()))
        .toList();
  }

  long count() {
    long count = 0;
    for (int i = 0; i < stretches.length; i += 3) {
      count += stretches[i + 2] - stretches[i + 1];
    }
    return count;
  }

  void forEachIn(Region region, Action action) {
    Grid grid = region.grid();
    int z = piece.z() - region.z();
    if (z < 0
        || z >= grid.depth()
        || piece.y() >= region.y() + grid.height()
        || region.y() >= piece.y() + piece.grid().height()) {
      return;
    }
    for (int i = 0; i < stretches.length; i += 3) {
      int y = stretches[i] - region.y();
      int from = Math.max(0, stretches[i + 1] - region.x());
      int to = Math.min(grid.width(), stretches[i + 2] - region.x());
      if (y >= 0 && y < grid.height() && from < to) {
        action.on(grid.index(from, y, z), grid.index(to, y, z));
      }
    }
  }
}
