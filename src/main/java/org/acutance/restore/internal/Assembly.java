package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.restore.Monitor;
import org.acutance.restore.Run;
import org.acutance.restore.internal.colour.Fringes;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.tiling.Mosaic;
import org.acutance.restore.internal.tiling.Tiling;
import org.jspecify.annotations.Nullable;

/**
 * Puts restored tiles in their places, in whatever order they come, and sums up what they found.
 */
public final class Assembly {
  /** By channel, time point and place, as one process restores them. */
  private static final Comparator<Run> ORDER =
      Comparator.comparingInt(Run::channel)
          .thenComparingInt(Run::frame)
          .thenComparingInt(run -> run.region().z())
          .thenComparingInt(run -> run.region().y())
          .thenComparingInt(run -> run.region().x());

  private final Parts parts;
  private final ImageSink result;
  private final @Nullable ImageSink residual;
  private final Monitor monitor;
  private final Census census;
  private final List<Run> runs = new ArrayList<>();
  private final Map<Part, Mosaic> mosaics = new HashMap<>();
  private final Findings findings = new Findings();

  public Assembly(Parts parts, ImageSink result, @Nullable ImageSink residual, Monitor monitor) {
    this.monitor = monitor;
    census = new Census(monitor::found);
    this.parts = parts;
    this.result = result;
    this.residual = residual;
  }

  boolean wantsResidual() {
    return residual != null;
  }

  /** Takes the tiles of one place: one for each part of a {@link Parts#groups group}. */
  public void add(List<Tile> tiles) {
    if (tiles.size() > 1 && tiles.get(0).noise > 0) {
      removeFringes(tiles);
    }
    for (Tile tile : tiles) {
      Run run = tile.run;
      mosaics
          .computeIfAbsent(tile.place.part(), part -> mosaic(part, tile.place.tiling()))
          .add(tile.place.index(), tile.restored);
      if (residual != null) {
        residual.write(run.channel(), run.frame(), run.region(), tile.residual);
      }
      census.add(tile.place, tile.points);
      runs.add(run);
      findings.add(tile.findings);
    }
  }

  /** Copies alpha, gives the notices, and returns one entry per solve. */
  public List<Run> finish(ImageSource source) {
    findings.tell(monitor);
    Alpha.copy(source, result);
    Alpha.copy(source, residual);
    return runs.stream().sorted(ORDER).toList();
  }

  private Mosaic mosaic(Part part, Tiling tiling) {
    return new Mosaic(
        tiling,
        (region, samples) ->
            result.write(part.channel(), part.frame(), part.inImage(region), samples));
  }

  private void removeFringes(List<Tile> rgb) {
    double noise = rgb.stream().mapToDouble(tile -> tile.noise).average().orElseThrow();
    BitSet drawn = new BitSet();
    rgb.forEach(tile -> drawn.or(BitSet.valueOf(tile.drawn)));
    Tile.Place place = rgb.get(0).place;
    new Fringes(place.tiling().share(place.index()).grid(), parts.kernels().get(1), noise)
        .removeFrom(rgb.stream().map(tile -> tile.restored).toArray(float[][]::new), drawn);
  }
}
