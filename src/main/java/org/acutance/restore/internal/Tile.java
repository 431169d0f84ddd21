package org.acutance.restore.internal;

import java.util.List;
import org.acutance.restore.Point;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.tiling.Tiling;

/** A tile's restored share, and b - Ax on its core, both in the image's units. */
public final class Tile {
  /** Which tile of which part this is. */
  record Place(Part part, Tiling tiling, int index) {}

  final Place place;
  final float[] restored;

  /** Empty if nobody wants it. */
  final float[] residual;

  /** Those of the whole window. */
  final List<Point> points;

  final RunRecord run;
  final Findings findings;

  /** A bit for each pixel of a border or label, which is as it was in the input. */
  final long[] drawn;

  /** The deviation of its own noise, by which fringes are told; 0 if that is unknown or shared. */
  final double noise;

  Tile(
      Place place,
      float[] restored,
      float[] residual,
      List<Point> points,
      RunRecord run,
      Findings findings,
      long[] drawn,
      double noise) {
    this.place = place;
    this.restored = restored;
    this.residual = residual;
    this.points = points;
    this.run = run;
    this.findings = findings;
    this.drawn = drawn;
    this.noise = noise;
  }
}
