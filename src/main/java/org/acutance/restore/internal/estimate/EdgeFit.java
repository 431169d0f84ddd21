package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;

/**
 * Fits a kernel by least squares, so that it blurs the cartoons' strongest edges as they are seen.
 */
final class EdgeFit {
  /** So many edge pixels are kept, times the kernel's side and the patch's. */
  private static final double EDGES = 2;

  /** As a share of the edges' mean power. */
  private static final double RIDGE = 0.2;

  private static final int STEPS = 30;

  private EdgeFit() {}

  static Volume of(List<Cartoon> cartoons, Plane plane, Volume start) {
    int side = start.grid().width();
    double[] power = new double[plane.frequencies];
    double[] correlation = plane.fft.newSpectrum();
    for (Cartoon cartoon : cartoons) {
      double[][] edges = edges(cartoon, plane.grid, side);
      double[][] seen = Gradients.of(cartoon.picture, plane.grid, cartoon.frame);
      for (int axis = 0; axis < 2; axis++) {
        double[] spectrum = plane.transform(edges[axis]);
        Plane.addPower(spectrum, power);
        Plane.addCorrelation(spectrum, plane.transform(seen[axis]), correlation);
      }
    }
    double ridge = RIDGE * Arrays.stream(power).average().orElse(0);
    Arrays.setAll(power, k -> power[k] + ridge);
    return new KernelSystem(plane, power, side)
        .solve(plane.around(correlation, side).values(), start, STEPS);
  }

  /** The strongest gradients among those whose whole blur is in the frame. */
  private static double[][] edges(Cartoon cartoon, Grid grid, int side) {
    Grid frame = cartoon.frame;
    double[][] edges = Gradients.of(cartoon.scene, grid, frame);
    double[] strength = new double[grid.size()];
    for (int y = side / 2; y < frame.height() - side / 2 - 1; y++) {
      for (int x = side / 2; x < frame.width() - side / 2 - 1; x++) {
        int i = grid.index(x, y, 0);
        strength[i] = edges[0][i] * edges[0][i] + edges[1][i] * edges[1][i];
      }
    }
    double share = EDGES * side * Math.sqrt(frame.size()) / strength.length;
    double weakest = new Percentile().evaluate(strength, 100 * Math.max(0.5, 1 - share));
    for (int i = 0; i < strength.length; i++) {
      if (strength[i] <= weakest) {
        edges[0][i] = 0;
        edges[1][i] = 0;
      }
    }
    return edges;
  }
}
