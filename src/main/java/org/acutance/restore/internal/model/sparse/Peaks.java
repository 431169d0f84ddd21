package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.List;

/** Adds points where the residual looks like one. */
final class Peaks {
  /** A peak is looked at if it promises this share of what is asked, as one at an edge would. */
  private static final double PROMISE = 0.75;

  private Peaks() {}

  /**
   * Takes the peaks of the matched filter, highest first, each on what those before it have left.
   *
   * @param least the flux that is asked, in deviations
   * @return the new points, at most so many
   */
  static List<Spot> add(Field field, double least, int most) {
    double[] matched = field.matchedFilter();
    double bar = PROMISE * least * field.noise * field.shape.norm;
    double lowestBar = bar / Math.sqrt(field.weight(Double.NEGATIVE_INFINITY));
    List<Integer> peaks = new ArrayList<>();
    for (int i = 0; i < matched.length; i++) {
      if (matched[i] > lowestBar
          && matched[i] * Math.sqrt(field.weight(field.level(i))) > bar
          && isPeak(matched, i, field.frame)) {
        peaks.add(i);
      }
    }
    peaks.sort((a, b) -> Double.compare(matched[b], matched[a]));
    List<Spot> added = new ArrayList<>();
    for (int i = 0; i < peaks.size() && added.size() < most; i++) {
      Spot spot = field.spotAt(summit(matched, peaks.get(i), field));
      if (tryToAdd(field, spot, least)) {
        added.add(spot);
      }
    }
    return added;
  }

  private static boolean tryToAdd(Field field, Spot spot, double least) {
    int[] pixels = spot.pixels;
    double pull = 0;
    double squares = 0;
    for (int i = 0; i < pixels.length; i++) {
      double weighted = field.weights[pixels[i]] * spot.images[0][i];
      pull += weighted * field.residual[pixels[i]];
      squares += weighted * spot.images[0][i];
    }
    boolean stands = pull > least * field.noise * Math.sqrt(squares);
    if (stands) {
      field.add(spot, pull / squares);
    }
    return stands;
  }

  private static boolean isPeak(double[] values, int index, Box frame) {
    int[] voxel = frame.voxel(index);
    Box near = new Box(new int[] {-1, -1, -1}, new int[] {2, 2, 2}).shifted(voxel).and(frame);
    for (int other : near.indicesIn(frame)) {
      if (values[other] > values[index] || (values[other] == values[index] && other < index)) {
        return false;
      }
    }
    return true;
  }

  /** The top of the parabola through a peak and its neighbours, along each axis. */
  private static double[] summit(double[] values, int index, Field field) {
    int[] voxel = field.frame.voxel(index);
    double[] position = new double[field.shape.axes];
    for (int axis = 0; axis < position.length; axis++) {
      position[axis] = voxel[axis];
      if (voxel[axis] > 0 && voxel[axis] < field.frame.side(axis) - 1) {
        double before = values[index] - values[index - field.frame.stride(axis)];
        double after = values[index] - values[index + field.frame.stride(axis)];
        position[axis] += (before - after) / (before + after) / 2;
      }
    }
    return position;
  }
}
