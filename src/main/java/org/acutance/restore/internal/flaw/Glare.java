package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the few points that far outshine everything else. Restored with the rest, they would set
 * the level of what counts as detail, and their rings would drown it.
 */
final class Glare {
  private static final int CELL = 16;
  private static final int LEAST_CELLS = 25;

  /**
   * What is bright in the rest is the peak that a share of the cells stays under.
   *
   * @param times how much brighter than that glare is
   */
  private record Measure(double share, double times) {}

  /** The second is for glare that a wide PSF spreads over many cells. */
  private static final List<Measure> MEASURES = List.of(new Measure(0.9, 25), new Measure(0.7, 80));

  /** The rest must stand this many gates above the sky, or it is empty. */
  private static final double LEAST_CONTENT = 0.45;

  private static final int RIM = 2;

  private Glare() {}

  static void mark(Block block) {
    float[] peaks = peaks(block);
    for (Measure measure : MEASURES) {
      double bright = peaks[(int) (measure.share() * peaks.length)] - block.median;
      double dazzling = block.median + measure.times() * bright;
      if (peaks.length >= LEAST_CELLS
          && bright > LEAST_CONTENT * block.gate
          && peaks[peaks.length - 1] > dazzling) {
        mark(block, bright, dazzling);
        return;
      }
    }
  }

  private static void mark(Block block, double bright, double dazzling) {
    Shape glare = new Shape(block.width);
    for (int i = 0; i < block.values.length; i++) {
      if (block.values[i] > dazzling) {
        block.mark(i, Flaw.GLARE);
        glare.add(i);
      }
    }
    for (int next = 0; next < glare.size(); next++) {
      block.forEachNear(
          glare.get(next),
          1,
          near -> {
            if (block.values[near] > block.median + 2 * bright) {
              block.mark(near, Flaw.GLARE);
              glare.add(near);
            }
          });
    }
    glare.stream().forEach(i -> block.markAround(i, RIM, Flaw.GLARE));
  }

  /** The highest sample of each cell, in ascending order. */
  private static float[] peaks(Block block) {
    int columns = (block.width - 1) / CELL + 1;
    float[] peaks = new float[columns * ((block.height - 1) / CELL + 1)];
    Arrays.fill(peaks, block.median);
    for (int y = 0; y < block.height; y++) {
      for (int x = 0; x < block.width; x++) {
        float value = block.values[x + block.width * y];
        int cell = x / CELL + y / CELL * columns;
        peaks[cell] = value > peaks[cell] ? value : peaks[cell];
      }
    }
    Arrays.sort(peaks);
    return peaks;
  }
}
