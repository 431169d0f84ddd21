package org.acutance.restore.internal.colour;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.BoxFilter;

/** A colour plane in an orthonormal basis: brightness, red against blue, and green against both. */
final class Axes {
  static final double[][] BASIS = {
    {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)},
    {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)},
    {1 / Math.sqrt(6), -2 / Math.sqrt(6), 1 / Math.sqrt(6)}
  };

  private static final int DETAIL_REACH = 3;

  private final Grid grid;
  final float[] brightness;
  final float[][] colours;

  Axes(Grid grid, float[][] rgb) {
    this.grid = grid;
    brightness = along(BASIS[0], rgb);
    colours = new float[][] {along(BASIS[1], rgb), along(BASIS[2], rgb)};
  }

  /** The variance about the local mean. */
  double brightnessDetail() {
    return detail(brightness);
  }

  double colourDetail() {
    return (detail(colours[0]) + detail(colours[1])) / 2;
  }

  /** The variance that a pixel's colour has of its own. */
  double colourNoise() {
    return (checkerboard(colours[0]) + checkerboard(colours[1])) / 2;
  }

  private static float[] along(double[] axis, float[][] rgb) {
    float[] plane = new float[rgb[0].length];
    for (int i = 0; i < plane.length; i++) {
      plane[i] = (float) (axis[0] * rgb[0][i] + axis[1] * rgb[1][i] + axis[2] * rgb[2][i]);
    }
    return plane;
  }

  private double detail(float[] plane) {
    float[] mean = plane.clone();
    new BoxFilter(grid.width(), grid.height(), DETAIL_REACH).apply(mean);
    double sum = 0;
    for (int i = 0; i < plane.length; i++) {
      sum += (plane[i] - mean[i]) * (plane[i] - mean[i]);
    }
    return sum / plane.length;
  }

  /** The mean square of the checkerboard in each square of four pixels. */
  private double checkerboard(float[] plane) {
    int width = grid.width();
    double sum = 0;
    int squares = 0;
    for (int y = 1; y < grid.height(); y += 2) {
      for (int i = y * width + 1; i < (y + 1) * width; i += 2, squares++) {
        double checker = plane[i] - plane[i - 1] - plane[i - width] + plane[i - width - 1];
        sum += checker * checker / 4;
      }
    }
    return sum / squares;
  }
}
