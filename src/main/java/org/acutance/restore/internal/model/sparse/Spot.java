package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;

/** A point while it is being fitted. It keeps its image on the pixels of its core. */
final class Spot {
  /** The damping of a point that may be far from its place, and of one that has arrived. */
  private static final double FIRST_DAMPING = 0.03;

  static final double LEAST_DAMPING = 1e-4;

  /** A step leaves an error of its own square, so it is damped by that, in the PSF's widths. */
  private static final double DAMPING_PER_SQUARE = 0.2;

  private static final double FASTEST_RELEASE = 8;

  /** The longest step, in the PSF's widths. */
  private static final double LONGEST_STEP = 0.4;

  /** The core stays on its pixels while the point is this near, so that it cannot flicker. */
  private static final double SLACK = 0.75;

  /** By axis, with the first pixel's centre at 0. */
  final double[] position;

  /** Zero once the point is dropped. */
  double flux;

  /** The share of the position's curvature that is added to it, as in Marquardt's method. */
  double damping = FIRST_DAMPING;

  Box box;

  /** Where the box's voxels lie in the frame. */
  int[] pixels;

  /** On the box: the image at flux 1, and its derivatives by the position. */
  float[][] images;

  private final Shape shape;
  private final Box frame;
  private final int[] anchor = new int[Box.AXES];
  private final double[] lastStep;

  /** A point with no flux yet. It is kept within reach of the frame. */
  Spot(Shape shape, Box frame, double[] position) {
    this.shape = shape;
    this.frame = frame;
    this.position = position;
    lastStep = new double[shape.axes];
    for (int axis = 0; axis < shape.axes; axis++) {
      position[axis] = Math.max(lowest(axis), Math.min(highest(axis), position[axis]));
      anchor[axis] = (int) Math.round(position[axis]);
    }
    box = shape.core.shifted(anchor).and(frame);
    pixels = box.indicesIn(frame);
    images = shape.render(position, box);
  }

  double lowest(int axis) {
    return -shape.reach(axis);
  }

  double highest(int axis) {
    return frame.high[axis] - 1 + shape.reach(axis);
  }

  /** The voxel of the frame that is nearest. */
  int[] voxel() {
    int[] voxel = new int[Box.AXES];
    for (int axis = 0; axis < position.length; axis++) {
      voxel[axis] = (int) Math.max(0, Math.min(frame.high[axis] - 1, Math.round(position[axis])));
    }
    return voxel;
  }

  /** Takes a step, or as much of it as is safe, and returns its length in the PSF's widths. */
  double move(double[] step) {
    double squares = 0;
    double onward = 0;
    for (int axis = 0; axis < step.length; axis++) {
      double inWidths = step[axis] / shape.widths[axis];
      squares += inWidths * inWidths;
      onward += inWidths * lastStep[axis];
    }
    double share = Math.min(1, LONGEST_STEP / Math.sqrt(squares));
    // A step that undoes most of the last one is part of a swing, whose middle is the place.
    if (onward < -Vectors.dot(lastStep, lastStep) / 2) {
      share /= 2;
    }
    for (int axis = 0; axis < step.length; axis++) {
      lastStep[axis] = share * step[axis] / shape.widths[axis];
      double target = position[axis] + share * step[axis];
      position[axis] = Math.max(lowest(axis), Math.min(highest(axis), target));
      if (Math.abs(position[axis] - anchor[axis]) > SLACK) {
        anchor[axis] = (int) Math.round(position[axis]);
        box = shape.core.shifted(anchor).and(frame);
        pixels = box.indicesIn(frame);
      }
    }
    double length = share * Math.sqrt(squares);
    damping =
        Math.max(
            Math.max(LEAST_DAMPING, damping / FASTEST_RELEASE),
            DAMPING_PER_SQUARE * length * length);
    images = shape.render(position, box);
    return length;
  }

  /** In place of a step that is too short to matter. */
  void stay() {
    Arrays.fill(lastStep, 0);
    damping = Math.max(LEAST_DAMPING, damping / FASTEST_RELEASE);
  }
}
