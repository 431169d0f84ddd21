package org.acutance.restore.internal.model.stack;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/**
 * How a kernel spreads along one axis.
 *
 * @param light the sum of the values at each position
 * @param energy the sum of their squares, which mostly lies in the focus
 * @param shoulder the values beside the peak, as a share of it: 0 if the axis is not blurred
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record Footprint(double[] light, double[] energy, double shoulder) {
  /** The share of the light that may lie out of reach. */
  private static final double NEGLIGIBLE = 0.01;

  /** Those along x, y and z. */
  static List<Footprint> of(Volume kernel) {
    Grid grid = kernel.grid();
    int[] lengths = {grid.width(), grid.height(), grid.depth()};
    double[][] light = {new double[lengths[0]], new double[lengths[1]], new double[lengths[2]]};
    double[][] energy = {new double[lengths[0]], new double[lengths[1]], new double[lengths[2]]};
    double[] values = kernel.values();
    int peak = 0;
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      double sum = 0;
      double squares = 0;
      for (int x = 0, i = row * grid.width(); x < grid.width(); x++, i++) {
        light[0][x] += values[i];
        energy[0][x] += values[i] * values[i];
        sum += values[i];
        squares += values[i] * values[i];
        peak = values[i] > values[peak] ? i : peak;
      }
      light[1][row % grid.height()] += sum;
      energy[1][row % grid.height()] += squares;
      light[2][row / grid.height()] += sum;
      energy[2][row / grid.height()] += squares;
    }
    List<Footprint> all = new ArrayList<>();
    for (int axis = 0, stride = 1; axis < 3; stride *= lengths[axis++]) {
      int at = peak / stride % lengths[axis];
      double before = at > 0 ? values[peak - stride] : 0;
      double after = at + 1 < lengths[axis] ? values[peak + stride] : 0;
      double shoulder = Math.max(0, (before + after) / (2 * values[peak]));
      all.add(new Footprint(light[axis], energy[axis], shoulder));
    }
    return all;
  }

  /** The distance from the centre within which nearly all the light falls. */
  int reach() {
    int centre = light.length / 2;
    double outside = 0;
    for (int distance = centre; distance > 0; distance--) {
      outside += Math.abs(light[centre - distance]);
      outside += centre + distance < light.length ? Math.abs(light[centre + distance]) : 0;
      if (outside > NEGLIGIBLE) {
        return distance;
      }
    }
    return 0;
  }

  /** The deviation of the Gaussian that has this shoulder, in voxels. */
  double coreWidth() {
    return Math.min(reach(), Math.sqrt(0.5 / Math.abs(Math.log(shoulder))));
  }

  /** For each voxel of a scene, how well a frame at this place in it sees its detail: 0 to 1. */
  float[] visibility(int scene, int first, int count) {
    double total = Vectors.sum(energy);
    float[] shares = new float[scene];
    for (int i = 0; i < scene; i++) {
      double seen = 0;
      for (int j = 0; j < energy.length; j++) {
        int lands = i + j - energy.length / 2 - first;
        seen += lands >= 0 && lands < count ? energy[j] : 0;
      }
      // Half of the energy of a voxel at the frame's edge is lost, and it counts as seen.
      shares[i] = (float) Math.min(1, 2 * seen / total);
    }
    return shares;
  }
}
