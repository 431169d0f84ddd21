package org.acutance.restore.internal.tiling;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;

/**
 * Puts the shares of a tiling's tiles together, in whatever order they come. Where shares overlap,
 * one fades linearly into the next. Such a patch is held until all its tiles are there.
 */
public final class Mosaic {
  private final Tiling tiling;
  private final BiConsumer<Region, float[]> sink;
  private final Map<Region, SortedMap<Integer, Piece>> waiting = new HashMap<>();

  /**
   * A stretch of a tile's share along one axis.
   *
   * @param slope 1 if the tile fades in along it, -1 if it fades out, and 0 if it is alone
   */
  private record Stretch(int start, int length, int slope) {
    float weight(int i) {
      float risen = (i + 0.5f) / length;
      return slope == 0 ? 1 : slope > 0 ? risen : 1 - risen;
    }

    int tiles() {
      return slope == 0 ? 1 : 2;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Piece(Stretch x, Stretch y, Stretch z, float[] samples) {}

  /** The sink gets each voxel of the grid once. */
  public Mosaic(Tiling tiling, BiConsumer<Region, float[]> sink) {
    this.tiling = tiling;
    this.sink = sink;
  }

  /** What is held at most if the tiles come in order: a row's and a layer's worth of blends. */
  static long bytes(Tiling tiling) {
    long width = tiling.x().length();
    long ofRow = 2L * tiling.y().fade() * width * tiling.window().depth();
    long ofLayer = 2L * tiling.z().fade() * width * tiling.y().length();
    return 2 * (ofRow + ofLayer) * Float.BYTES;
  }

  /** Takes the samples of a tile's {@linkplain Tiling#share share}. */
  public void add(int tile, float[] samples) {
    Region share = tiling.share(tile);
    for (Stretch z : stretches(tiling.z(), tiling.layer(tile))) {
      for (Stretch y : stretches(tiling.y(), tiling.row(tile))) {
        for (Stretch x : stretches(tiling.x(), tiling.column(tile))) {
          Region patch =
              new Region(x.start, y.start, z.start, new Grid(x.length, y.length, z.length));
          SortedMap<Integer, Piece> pieces = waiting.computeIfAbsent(patch, key -> new TreeMap<>());
          pieces.put(tile, new Piece(x, y, z, cut(samples, share, patch)));
          if (pieces.size() == x.tiles() * y.tiles() * z.tiles()) {
            waiting.remove(patch);
            sink.accept(patch, blend(patch.grid(), List.copyOf(pieces.values())));
          }
        }
      }
    }
  }

  private static List<Stretch> stretches(Tiling.Axis axis, int i) {
    int start = axis.shareStart(i);
    int length = axis.shareLength(i);
    int in = i == 0 ? 0 : 2 * axis.fade();
    int out = i == axis.count() - 1 ? 0 : 2 * axis.fade();
    return Stream.of(
            new Stretch(start, in, 1),
            new Stretch(start + in, length - in - out, 0),
            new Stretch(start + length - out, out, -1))
        .filter(stretch -> stretch.length > 0)
        .toList();
  }

  private static float[] cut(float[] samples, Region share, Region patch) {
    Grid grid = patch.grid();
    if (grid.equals(share.grid())) {
      return samples;
    }
    Region inShare =
        new Region(patch.x() - share.x(), patch.y() - share.y(), patch.z() - share.z(), grid);
    float[] part = new float[grid.size()];
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        int from = share.grid().index(inShare.x(), inShare.y() + y, inShare.z() + z);
        System.arraycopy(samples, from, part, grid.index(0, y, z), grid.width());
      }
    }
    return part;
  }

  /** It adds differences from the first piece, so samples that all tiles agree on stay exact. */
  private static float[] blend(Grid grid, List<Piece> pieces) {
    float[] first = pieces.get(0).samples;
    float[] blended = pieces.size() == 1 ? first : first.clone();
    for (Piece piece : pieces.subList(1, pieces.size())) {
      for (int z = 0, i = 0; z < grid.depth(); z++) {
        for (int y = 0; y < grid.height(); y++) {
          float weight = piece.z.weight(z) * piece.y.weight(y);
          for (int x = 0; x < grid.width(); x++, i++) {
            blended[i] += weight * piece.x.weight(x) * (piece.samples[i] - first[i]);
          }
        }
      }
    }
    return blended;
  }
}
