package org.acutance.restore.internal.flaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.linalg.internal.Parallel;
import org.acutance.restore.internal.part.Part;

/** One pass over a part, block by block, that looks for flawed pixels. */
final class Scan {
  private static final int SIDE = 768;

  /** Blocks overlap, so that what lies on the cut between two is seen whole by both. */
  private static final int OVERLAP = 40;

  /** A smaller picture has too few pixels to tell a flaw from its content. */
  private static final int LEAST_SIDE = 12;

  private static final int BLOCKS_AT_ONCE = 4;

  private final PointImage point;
  private final Spikes spikes;
  private final boolean extremes;

  Scan(PointImage point, boolean extremes) {
    this.point = point;
    this.extremes = extremes;
    spikes = new Spikes(point);
  }

  List<Runs> of(ImageSource source, Part part) {
    Region whole = part.region();
    if (Math.min(whole.grid().width(), whole.grid().height()) < LEAST_SIDE) {
      return List.of();
    }
    List<Look> looks = looks(source, part, Set.of());
    // A border that some slices prove is in the dim ones too.
    if (whole.grid().depth() > 1
        && looks.stream().anyMatch(look -> look.borderValues().contains(0f))) {
      looks = looks(source, part, Set.of(0f));
    }
    Slices slices = new Slices(whole.grid().depth());
    Set<Float> borderValues = new HashSet<>();
    for (Look look : looks) {
      slices.add(look.piece().z() - whole.z(), look);
      borderValues.addAll(look.borderValues());
    }
    List<Runs> found = new ArrayList<>();
    for (Look look : looks) {
      // A block in the middle of a wide border has no rim of its own.
      boolean inBorder = look.low() == look.high() && borderValues.contains(look.low());
      slices
          .flaw(look.piece().z() - whole.z())
          .or(() -> inBorder ? Optional.of(Flaw.BORDER) : Optional.empty())
          .ifPresentOrElse(
              flaw -> found.add(Runs.all(flaw, look.piece())), () -> found.addAll(look.runs()));
    }
    return found;
  }

  /** Reads on this thread, since a source may report progress, and inspects on several. */
  private List<Look> looks(ImageSource source, Part part, Set<Float> borderValues) {
    List<Region> pieces = pieces(part.region());
    Look[] looks = new Look[pieces.size()];
    for (int done = 0; done < looks.length; done += BLOCKS_AT_ONCE) {
      int first = done;
      float[][] samples = new float[Math.min(BLOCKS_AT_ONCE, looks.length - done)][];
      Grid plane = part.region().grid();
      Arrays.setAll(
          samples,
          i -> source.read(part.channel(), part.frame(), around(pieces.get(first + i), plane)));
      Parallel.tasks(
          samples.length,
          (i, worker) -> {
            Region piece = pieces.get(first + i);
            Region around = around(piece, plane);
            looks[first + i] =
                Look.of(inspect(samples[i], around.grid(), borderValues), around, piece);
          });
    }
    return List.of(looks);
  }

  /** A flaw can hide another beside it, so a block that has one is inspected again. */
  private Block inspect(float[] samples, Grid grid, Set<Float> borderValues) {
    Block block = new Block(samples, grid.width(), grid.height());
    block.borderValues.addAll(borderValues);
    for (int round = 0; round == 0 || (round == 1 && block.marked() > 0); round++) {
      new Fills(block, point).mark();
      new Clusters(block, point, spikes.find(block)).mark();
    }
    if (extremes) {
      Blacks.mark(block, point);
      Glare.mark(block);
    }
    return block;
  }

  private static List<Region> pieces(Region whole) {
    Grid grid = whole.grid();
    int columns = (grid.width() - 1) / SIDE + 1;
    int rows = (grid.height() - 1) / SIDE + 1;
    List<Region> pieces = new ArrayList<>();
    for (int z = whole.z(); z < whole.z() + grid.depth(); z++) {
      for (int i = 0; i < rows * columns; i++) {
        int x = cut(grid.width(), i % columns, columns);
        int y = cut(grid.height(), i / columns, rows);
        int width = cut(grid.width(), i % columns + 1, columns) - x;
        int height = cut(grid.height(), i / columns + 1, rows) - y;
        pieces.add(new Region(x, y, z, new Grid(width, height, 1)));
      }
    }
    return pieces;
  }

  private static int cut(int length, int index, int count) {
    return (int) ((long) length * index / count);
  }

  private static Region around(Region piece, Grid plane) {
    int x = Math.max(0, piece.x() - OVERLAP);
    int y = Math.max(0, piece.y() - OVERLAP);
    int right = Math.min(plane.width(), piece.x() + piece.grid().width() + OVERLAP);
    int bottom = Math.min(plane.height(), piece.y() + piece.grid().height() + OVERLAP);
    return new Region(x, y, piece.z(), new Grid(right - x, bottom - y, 1));
  }
}
