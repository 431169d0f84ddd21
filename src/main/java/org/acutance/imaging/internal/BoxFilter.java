package org.acutance.imaging.internal;

import java.util.Arrays;

/**
 * The mean over a square around each pixel of a plane that is mirrored at its edges. As a matrix it
 * is symmetric, and its rows sum to 1. Use from one thread at a time.
 */
public final class BoxFilter {
  private final int width;
  private final int height;
  private final int radius;
  private final float[] turned;
  private final double[] sums;

  public BoxFilter(int width, int height, int radius) {
    this.width = width;
    this.height = height;
    this.radius = radius;
    turned = new float[width * height];
    sums = new double[Math.max(width, height)];
  }

  /** Filters finite values in place. */
  public void apply(float[] plane) {
    downAndTurn(plane, width, height, turned);
    downAndTurn(turned, height, width, plane);
  }

  private void downAndTurn(float[] in, int columns, int rows, float[] out) {
    double share = 1.0 / (2 * radius + 1);
    Arrays.fill(sums, 0);
    for (int y = -radius - 1; y < radius; y++) {
      int row = Mirror.index(y, rows) * columns;
      for (int x = 0; x < columns; x++) {
        sums[x] += in[row + x];
      }
    }
    for (int y = 0; y < rows; y++) {
      int entering = Mirror.index(y + radius, rows) * columns;
      int leaving = Mirror.index(y - radius - 1, rows) * columns;
      for (int x = 0; x < columns; x++) {
        double sum = sums[x] + in[entering + x] - in[leaving + x];
        sums[x] = sum;
        out[x * rows + y] = (float) (share * sum);
      }
    }
  }
}
