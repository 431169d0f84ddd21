package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;

/**
 * Finds blacks that a black point has clipped. A blurred scene comes down to true black gently, but
 * runs into a clipped black at full slope, and restoring that corner would draw rings.
 */
final class Blacks {
  /** The zeros in a row that make an area, and the samples beyond them that are looked at. */
  private static final int RUN = 3;

  private static final int LEAST_CROSSINGS = 40;

  /** Where more is black, it is the background, and the models gain by knowing it as the floor. */
  private static final double MOST_SHARE = 0.4;

  /** The rise from the first sample to the second, in gates, below which noise hides a corner. */
  private static final double LEAST_RISE = 0.1;

  /** In such rises. A border has a higher first sample or a lower next rise. */
  private static final double MOST_STEP = 1.5;

  private static final double LEAST_NEXT_RISE = 0.45;

  /** A higher one is the foot of a true black. */
  private static final double MOST_NEXT_RISE = 1.25;

  private static final int LEAST_BOX = 5;
  private static final int BOX_ENDS = 3;

  private static final int[][] WAYS = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  private final Block block;

  /** The sums of the samples at each distance from the black areas. */
  private final double[] profile = new double[RUN];

  private int crossings;

  private Blacks(Block block) {
    this.block = block;
  }

  static void mark(Block block, PointImage point) {
    // A straight streak gives a true black such corners, and restores them without rings.
    boolean streak = isBox(point.lineSpread(0)) || isBox(point.lineSpread(1));
    if (!streak && new Blacks(block).areClipped()) {
      for (int i = 0; i < block.values.length; i++) {
        if (block.values[i] == 0) {
          block.mark(i, Flaw.BLACK);
        }
      }
    }
  }

  /** Whether a line's image is level but for its ends. */
  private static boolean isBox(double[] spread) {
    double peak = Vectors.maxAbs(spread);
    long level = Arrays.stream(spread).filter(value -> value > 0.85 * peak).count();
    long lit = Arrays.stream(spread).filter(value -> value > 0.1 * peak).count();
    return level >= LEAST_BOX && lit - level <= BOX_ENDS;
  }

  private boolean areClipped() {
    int zeros = 0;
    for (int i = 0; i < block.values.length; i++) {
      if (block.values[i] < 0) {
        return false;
      }
      if (block.values[i] == 0) {
        zeros++;
        for (int[] way : WAYS) {
          cross(i % block.width, i / block.width, way[0], way[1]);
        }
      }
    }
    double rise = profile[1] - profile[0];
    double nextRise = profile[2] - profile[1];
    return crossings >= LEAST_CROSSINGS
        && zeros < MOST_SHARE * block.values.length
        && rise > LEAST_RISE * block.gate * crossings
        && profile[0] < MOST_STEP * rise
        && nextRise > LEAST_NEXT_RISE * rise
        && nextRise < MOST_NEXT_RISE * rise;
  }

  /** Adds the samples along a way to the profile, if it leaves a black area at this pixel. */
  private void cross(int x, int y, int dx, int dy) {
    for (int i = 1; i <= RUN; i++) {
      if (!(block.at(x + i * dx, y + i * dy) > 0 && block.at(x - i * dx, y - i * dy) == 0)) {
        return;
      }
    }
    crossings++;
    for (int i = 1; i <= RUN; i++) {
      profile[i - 1] += block.at(x + i * dx, y + i * dy);
    }
  }
}
