package org.acutance.restore.internal.model.sparse;

import org.acutance.optim.Hessian;

/**
 * The smooth backgrounds of a frame: cubic splines on widely spaced knots. A background is given by
 * its knots' values, or by its coordinates in an orthonormal basis, which suit a solver better.
 */
final class Sky {
  /** The knots lie about this far apart, or this many of the PSF's widths if that is more. */
  private static final int SPACING = 32;

  private static final int SPACING_IN_WIDTHS = 16;

  /** A shorter axis gets one constant. */
  private static final int LEAST_LENGTH = 8;

  final Box knots;

  private final Box frame;
  private final Band[] splines = new Band[Box.AXES];
  private final Band[] products = new Band[Box.AXES];
  private final Band[] whitening = new Band[Box.AXES];

  Sky(Box frame, double[] widths) {
    this.frame = frame;
    for (int axis = 0; axis < Box.AXES; axis++) {
      int length = frame.side(axis);
      int spans = 0;
      if (length >= LEAST_LENGTH) {
        double spacing = Math.max(SPACING, SPACING_IN_WIDTHS * widths[axis]);
        spans = Math.max(1, (int) Math.round(length / spacing));
      }
      splines[axis] = Band.splines(length, spans);
      products[axis] = splines[axis].products();
      whitening[axis] = splines[axis].whitening();
    }
    knots = Band.touched(splines, frame);
  }

  /** The knots' values for orthonormal coordinates. */
  double[] toKnots(double[] coordinates) {
    return Band.apply(whitening, knots, coordinates);
  }

  /** The adjoint of {@link #toKnots}. */
  double[] fromKnots(double[] values) {
    return Band.applyAdjoint(whitening, knots, values);
  }

  /** The background with these values at its knots. */
  double[] render(double[] values) {
    return Band.apply(splines, frame, values);
  }

  /** The products of samples on a box with the splines of the knots {@link #near} it. */
  double[] project(Box box, double[] samples) {
    return Band.applyAdjoint(splines, box, samples);
  }

  /** The indices of the knots whose splines reach a box. */
  int[] near(Box box) {
    return Band.touched(splines, box).indicesIn(knots);
  }

  /** The background that is nearest to a picture. */
  double[] smooth(double[] picture) {
    return render(toKnots(fromKnots(project(frame, picture))));
  }

  /** The variance that {@link #smooth} leaves at a voxel, of white noise with variance 1. */
  double leverage(int[] voxel) {
    double product = 1;
    for (int axis = 0; axis < Box.AXES; axis++) {
      product *= splines[axis].squaredRow(voxel[axis], whitening[axis]);
    }
    return product;
  }

  /** B'WB for the knots' splines B, and weights W on the frame. */
  Hessian gram(double[] weights) {
    double[] sums = Band.applyAdjoint(products, frame, weights);
    Box pairs = Band.touched(products, frame);
    return (v, out) -> {
      int next = 0;
      for (int z = 0; z < knots.side(2); z++) {
        for (int y = 0; y < knots.side(1); y++) {
          for (int x = 0; x < knots.side(0); x++) {
            out[next++] = rowTimes(v, x, y, z, sums, pairs);
          }
        }
      }
    };
  }

  private double rowTimes(double[] v, int x, int y, int z, double[] sums, Box pairs) {
    int reach = Band.SPLINE_TAPS - 1;
    int left = Math.max(0, x - reach);
    int right = Math.min(knots.side(0) - 1, x + reach);
    double sum = 0;
    for (int k = Math.max(0, z - reach); k <= z + reach && k < knots.side(2); k++) {
      for (int j = Math.max(0, y - reach); j <= y + reach && j < knots.side(1); j++) {
        int pairRow = pairs.index(0, splines[1].pair(y, j), splines[2].pair(z, k));
        int row = knots.index(0, j, k);
        for (int i = left; i <= right; i++) {
          sum += sums[pairRow + splines[0].pair(x, i)] * v[row + i];
        }
      }
    }
    return sum;
  }
}
