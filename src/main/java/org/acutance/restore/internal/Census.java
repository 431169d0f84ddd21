package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Consumer;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.restore.Point;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.tiling.Tiling;
import org.jspecify.annotations.Nullable;

/**
 * Passes on each point of the tiles once. Two tiles place a point a little differently, so one on
 * their seam could fall in both cores or in neither. Such points wait until their part is complete,
 * and are then paired up.
 */
final class Census {
  /** Two tiles' sightings within this many pixels of each other are of the same point. */
  private static final double SAME = 1;

  private static final Comparator<Point> READING_ORDER =
      Comparator.comparingDouble(Point::y).thenComparingDouble(Point::x);

  /** A point as one tile saw it. */
  private static final class Sighting {
    final Point point;
    final int tile;

    /** How far within the tile's core it lies; negative outside. */
    final double depth;

    boolean paired;

    Sighting(Point point, int tile, double depth) {
      this.point = point;
      this.tile = tile;
      this.depth = depth;
    }
  }

  private static final class Seams {
    final List<Sighting> sightings = new ArrayList<>();
    int tiles;
  }

  private final Consumer<List<Point>> listener;
  private final Map<Part, Seams> open = new HashMap<>();

  Census(Consumer<List<Point>> listener) {
    this.listener = listener;
  }

  /** Takes the points in the window of a tile. */
  void add(Tile.Place place, List<Point> points) {
    Tiling tiling = place.tiling();
    Seams seams = open.computeIfAbsent(place.part(), part -> new Seams());
    Region core = place.part().inImage(tiling.core(place.index()));
    List<Point> settled = new ArrayList<>();
    for (Point point : points) {
      double depth = depth(point, core);
      if (tiling.count() == 1 || depth > SAME) {
        settled.add(point);
      } else if (depth > -SAME) {
        seams.sightings.add(new Sighting(point, place.index(), depth));
      }
    }
    if (++seams.tiles == tiling.count()) {
      settled.addAll(pairUp(seams.sightings, place));
      open.remove(place.part());
    }
    if (!settled.isEmpty()) {
      settled.sort(READING_ORDER);
      listener.accept(settled);
    }
  }

  private static double depth(Point point, Region core) {
    Grid grid = core.grid();
    double across =
        Math.min(
            depth(point.x() - core.x(), grid.width()), depth(point.y() - core.y(), grid.height()));
    return grid.depth() == 1 ? across : Math.min(across, depth(point.z() - core.z(), grid.depth()));
  }

  private static double depth(double place, int length) {
    return Math.min(place + 0.5, length - 0.5 - place);
  }

  /** The deepest sighting of a point stands for the nearest one of each other tile. */
  private static List<Point> pairUp(List<Sighting> sightings, Tile.Place place) {
    Region first = place.tiling().window(0);
    boolean wraps = first.x() < 0 || first.y() < 0 || first.z() < 0;
    Grid period = wraps ? place.part().region().grid() : null;
    sightings.sort(
        Comparator.<Sighting>comparingDouble(one -> -one.depth).thenComparingInt(one -> one.tile));
    Map<Long, List<Sighting>> byRow = new HashMap<>();
    for (Sighting sighting : sightings) {
      byRow.computeIfAbsent(row(sighting.point, 0, period), row -> new ArrayList<>()).add(sighting);
    }
    List<Point> points = new ArrayList<>();
    for (Sighting sighting : sightings) {
      if (!sighting.paired) {
        sighting.paired = true;
        Collection<Sighting> twins = twins(sighting, byRow, period);
        twins.forEach(twin -> twin.paired = true);
        if (sighting.depth >= 0 || !twins.isEmpty()) {
          points.add(sighting.point);
        }
      }
    }
    return points;
  }

  private static Collection<Sighting> twins(
      Sighting one, Map<Long, List<Sighting>> byRow, @Nullable Grid period) {
    Comparator<Sighting> nearness =
        Comparator.comparingDouble(other -> distance(one.point, other.point, period));
    Map<Integer, Sighting> byTile = new HashMap<>();
    for (int step = -1; step <= 1; step++) {
      for (Sighting other : byRow.getOrDefault(row(one.point, step, period), List.of())) {
        if (!other.paired
            && other.tile != one.tile
            && distance(one.point, other.point, period) < SAME) {
          byTile.merge(other.tile, other, BinaryOperator.minBy(nearness));
        }
      }
    }
    return byTile.values();
  }

  private static long row(Point point, int step, @Nullable Grid period) {
    long row = Math.round(point.y()) + step;
    return period == null ? row : Math.floorMod(row, (long) period.height());
  }

  private static double distance(Point a, Point b, @Nullable Grid period) {
    double x = a.x() - b.x();
    double y = a.y() - b.y();
    double z = a.z() - b.z();
    if (period != null) {
      x = Math.IEEEremainder(x, period.width());
      y = Math.IEEEremainder(y, period.height());
      z = Math.IEEEremainder(z, period.depth());
    }
    return Math.sqrt(x * x + y * y + z * z);
  }
}
