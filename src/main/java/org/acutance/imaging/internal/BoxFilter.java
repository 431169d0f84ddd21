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
  private final float[] original;

  /** The sums down each column, for one row. */
  private final double[] columns;

  /** The column at each place of a row that is continued on both sides. */
  private final int[] mirrored;

  public BoxFilter(int width, int height, int radius) {
    this.width = width;
    this.height = height;
    this.radius = radius;
    original = new float[width * height];
    columns = new double[width];
    mirrored = new int[width + 2 * radius];
    Arrays.setAll(mirrored, i -> Mirror.index(i - radius, width));
  }

  /** Filters finite values in place. */
  public void apply(float[] plane) {
    System.arraycopy(plane, 0, original, 0, original.length);
    Arrays.fill(columns, 0);
    for (int y = -radius - 1; y < radius; y++) {
      int row = rowStart(y);
      for (int x = 0; x < width; x++) {
        columns[x] += original[row + x];
      }
    }
    for (int y = 0; y < height; y++) {
      moveDown(rowStart(y + radius), rowStart(y - radius - 1));
      averageAlong(plane, y * width);
    }
  }

  private int rowStart(int y) {
    return Mirror.index(y, height) * width;
  }

  private void moveDown(int entering, int leaving) {
    for (int x = 0; x < width; x++) {
      columns[x] += (double) original[entering + x] - original[leaving + x];
    }
  }

  private void averageAlong(float[] out, int start) {
    int span = 2 * radius;
    double share = 1.0 / ((span + 1) * (span + 1));
    double sum = 0;
    for (int i = 0; i < span; i++) {
      sum += columns[mirrored[i]];
    }
    for (int x = 0; x < width; x++) {
      double entering = columns[mirrored[x + span]];
      out[start + x] = (float) (share * (sum + entering));
      sum += entering - columns[mirrored[x]];
    }
  }
}
