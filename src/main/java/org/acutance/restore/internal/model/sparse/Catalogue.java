package org.acutance.restore.internal.model.sparse;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Point;
import org.acutance.restore.internal.model.Window;

/** The points of a solved field that lie in a window, as the image's own table and picture. */
final class Catalogue {
  /** A point within so many errors of a pixel's centre is drawn on that pixel alone. */
  private static final double CENTRED = 2;

  private final Field field;
  private final Window window;
  private final Box inField;
  private final Gram gram;
  private final SkyError skyError;

  /** The points in the window, by their index, each with its errors. */
  private final Map<Integer, double[]> inside = new LinkedHashMap<>();

  /** The window is this region of the field. */
  Catalogue(Field field, Gram gram, Window window, Region region) {
    this.field = field;
    this.window = window;
    inField = Box.of(region.grid()).shifted(new int[] {region.x(), region.y(), region.z()});
    this.gram = gram;
    skyError = new SkyError(field, gram);
    for (int point = 0; point < field.spots.size(); point++) {
      if (isInside(field.spots.get(point))) {
        inside.put(point, errors(point));
      }
    }
  }

  private boolean isInside(Spot spot) {
    for (int axis = 0; axis < spot.position.length; axis++) {
      long pixel = Math.round(spot.position[axis]);
      if (pixel < inField.low[axis] || pixel >= inField.high[axis]) {
        return false;
      }
    }
    return true;
  }

  List<Point> points() {
    return inside.entrySet().stream().map(one -> point(one.getKey(), one.getValue())).toList();
  }

  /** The background, with each point's flux shared among the pixels around it. */
  Volume picture() {
    double[] values = Vectors.gather(field.background, inField.indicesIn(field.frame));
    Box box = Box.of(window.grid());
    boolean wraps = window.boundary() == Boundary.PERIODIC;
    for (Map.Entry<Integer, double[]> point : inside.entrySet()) {
      Spot spot = field.spots.get(point.getKey());
      double[] errors = point.getValue();
      double[] position = new double[spot.position.length];
      for (int axis = 0; axis < position.length; axis++) {
        double place = spot.position[axis] - inField.low[axis];
        if (Math.abs(place - Math.rint(place)) < CENTRED * errors[1 + axis]) {
          place = Math.rint(place);
        }
        position[axis] = wraps ? place : Math.max(0, Math.min(box.side(axis) - 1, place));
      }
      Splat.linear(position, spot.flux, box, values);
    }
    return new Volume(window.grid(), values);
  }

  /** The deviations of a point's flux, x, y and z. */
  private double[] errors(int index) {
    Covariance covariance = new Covariance(gram, index);
    double[] errors = new double[1 + Box.AXES];
    for (int a = 0; a < gram.order; a++) {
      double error = field.noise * covariance.deviation(a) / gram.lengths[index * gram.order + a];
      errors[a] = a == 0 ? error : error / field.spots.get(index).flux;
    }
    return errors;
  }

  private Point point(int index, double[] errors) {
    Spot spot = field.spots.get(index);
    Region region = window.part().region();
    double[] place = {region.x(), region.y(), region.z()};
    for (int axis = 0; axis < spot.position.length; axis++) {
      place[axis] += spot.position[axis] - inField.low[axis];
    }
    double scale = window.survey().scale();
    return new Point(
        window.part().channel(),
        window.part().frame(),
        place[0],
        place[1],
        place[2],
        scale * spot.flux,
        scale * field.backgroundAt(spot),
        errors[1],
        errors[2],
        errors[3],
        scale * errors[0],
        scale * skyError.at(spot.voxel()));
  }
}
