package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import java.util.List;
import org.acutance.linalg.internal.Vectors;

/**
 * The case for taking a point as two. A close pair leaves no peak when it is fitted as one point.
 * It leaves the second derivative of that point's image, along the line between the two.
 */
final class Split {
  /** The lines from a voxel to its neighbours, of which the first four lie in a plane. */
  private static final int[][] LINES = {
    {1, 0, 0},
    {0, 1, 0},
    {1, 1, 0},
    {1, -1, 0},
    {0, 0, 1},
    {1, 0, 1},
    {-1, 0, 1},
    {0, 1, 1},
    {0, -1, 1},
    {1, 1, 1},
    {1, -1, 1},
    {-1, 1, 1},
    {-1, -1, 1}
  };

  private static final int LINES_IN_PLANE = 4;

  /** The farthest that each half starts from the middle, in the PSF's widths. */
  private static final double FARTHEST = 1;

  final Spot spot;

  /** How much of that derivative the residual holds, in deviations: by line, and the most. */
  final double[] evidences;

  double evidence;

  /** The point's own flux, in deviations. */
  double brightness;

  private final Field field;
  private int[] line = LINES[0];

  /** From the middle to each half, in lengths of the line. */
  private double distance;

  Split(Field field, Spot spot) {
    this.field = field;
    this.spot = spot;
    Box inner = new Box(spot.box.low.clone(), spot.box.high.clone());
    for (int axis = 0; axis < field.shape.axes; axis++) {
      inner.low[axis]++;
      inner.high[axis]--;
    }
    int[] inCore = inner.indicesIn(spot.box);
    int[] pixels = inner.indicesIn(field.frame);
    double[] weights = Vectors.gather(field.weights, pixels);
    double[] residual = Vectors.gather(field.residual, pixels);
    evidences = new double[field.shape.axes == 2 ? LINES_IN_PLANE : LINES.length];
    for (int i = 0; i < evidences.length; i++) {
      evidences[i] = weigh(LINES[i], inCore, weights, residual);
    }
  }

  private double weigh(int[] along, int[] inCore, double[] weights, double[] residual) {
    int step = along[0] + along[1] * spot.box.stride(1) + along[2] * spot.box.stride(2);
    float[] image = spot.images[0];
    double imageSquares = Double.MIN_NORMAL;
    double imagePull = 0;
    double squares = 0;
    double pull = 0;
    double cross = 0;
    for (int i = 0; i < inCore.length; i++) {
      double value = image[inCore[i]];
      double bend = image[inCore[i] - step] + image[inCore[i] + step] - 2 * value;
      imageSquares += weights[i] * value * value;
      imagePull += weights[i] * value * residual[i];
      squares += weights[i] * bend * bend;
      pull += weights[i] * bend * residual[i];
      cross += weights[i] * bend * value;
    }
    // A change of flux would explain the part that looks like the image itself.
    squares -= cross * cross / imageSquares;
    pull -= cross * imagePull / imageSquares;
    brightness = spot.flux * Math.sqrt(imageSquares) / field.noise;
    double found = squares > 0 ? pull / Math.sqrt(squares) / field.noise : 0;
    if (found > evidence) {
      evidence = found;
      distance = Math.sqrt(2 * pull / squares / spot.flux);
      line = along;
    }
    return found;
  }

  /** Replaces the point by its halves, and returns them. */
  List<Spot> carryOut() {
    double length = 0;
    for (int axis = 0; axis < field.shape.axes; axis++) {
      length = Math.hypot(length, line[axis] / field.shape.widths[axis]);
    }
    double reach = Math.min(distance, FARTHEST / length);
    List<Spot> halves = List.of(half(-reach), half(reach));
    halves.forEach(half -> field.add(half, spot.flux / 2));
    field.setFlux(spot, 0);
    return halves;
  }

  private Spot half(double reach) {
    double[] position = new double[field.shape.axes];
    Arrays.setAll(position, axis -> spot.position[axis] + reach * line[axis]);
    return field.spotAt(position);
  }
}
