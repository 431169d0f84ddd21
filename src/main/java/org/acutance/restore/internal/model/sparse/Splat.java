package org.acutance.restore.internal.model.sparse;

import java.util.function.DoubleFunction;

/** Shares a point's flux among the pixels around it, so that its sum and centroid are kept. */
final class Splat {
  private static final double[] WHOLE = {1};

  private Splat() {}

  /** Among the nearest two pixels along each axis. The box wraps around. */
  static void linear(double[] position, double flux, Box box, double[] values) {
    add(position, flux, box, values, t -> new double[] {1 - t, t});
  }

  /** Among six along each axis, such that a spline's coefficients blur it to the spline. */
  static void quintic(double[] position, double flux, Box box, double[] values) {
    add(position, flux, box, values, QuinticSpline::weights);
  }

  private static void add(
      double[] position, double flux, Box box, double[] values, DoubleFunction<double[]> rule) {
    double[][] shares = {WHOLE, WHOLE, WHOLE};
    int[] first = new int[Box.AXES];
    for (int axis = 0; axis < position.length; axis++) {
      int below = (int) Math.floor(position[axis]);
      shares[axis] = rule.apply(position[axis] - below);
      first[axis] = below + 1 - shares[axis].length / 2;
    }
    for (int z = 0; z < shares[2].length; z++) {
      for (int y = 0; y < shares[1].length; y++) {
        int row =
            box.index(
                0,
                Math.floorMod(first[1] + y, box.side(1)),
                Math.floorMod(first[2] + z, box.side(2)));
        for (int x = 0; x < shares[0].length; x++) {
          values[row + Math.floorMod(first[0] + x, box.side(0))] +=
              flux * shares[0][x] * shares[1][y] * shares[2][z];
        }
      }
    }
  }
}
