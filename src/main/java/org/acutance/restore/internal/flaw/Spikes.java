package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.BitSet;
import java.util.DoubleSummaryStatistics;

/**
 * Finds ridges up to three pixels wide that are sharper than a point's image. Along a line through
 * such a ridge, its height is what it has above the slopes that lead up to it:
 *
 * <pre>
 *           o      height
 *           +      where the slopes lead
 *       o o   o o
 * o o o           o o o
 * </pre>
 *
 * Its sharpness is that height over the largest bend elsewhere on the line. The same is measured on
 * the PSF, and a flaw must be much sharper, so a star is none however bright it is.
 */
final class Spikes {
  private static final int[][] DIRECTIONS = {{1, 0}, {0, 1}, {1, 1}, {1, -1}};
  private static final int WIDEST = 3;
  private static final double LEAST_SHARPNESS = 3;
  private static final double TIMES_THE_POINT = 2.5;

  /** How far along the line bends count. Beyond the PSF's width they have another cause. */
  private static final int LEAST_REACH = 5;

  private static final int MOST_REACH = 32;

  /** A height must be this many times a low quantile of the bends in the square around it. */
  private static final double TIMES_THE_NEIGHBOURHOOD = 7;

  private static final double LOW_QUANTILE = 0.4;
  private static final int NEIGHBOURHOOD = 4;

  /** More spikes than this share are the picture's own detail or noise. */
  private static final double MOST_SHARE = 0.04;

  /** So near the edge a line lacks a flank. It is searched if there are so many spikes within. */
  private static final int RIM = 2;

  private static final int LEAST_FOR_THE_RIM = 3;

  /** The line through a pixel along a direction. */
  private record Line(Block block, int x, int y, int dx, int dy) {
    float at(int step) {
      return block.at(x + step * dx, y + step * dy);
    }

    /** Of the ridge or trough that covers these steps, at step 0; NaN if a flank is missing. */
    float height(int first, int last) {
      float before = at(first - 1);
      float after = at(last + 1);
      float fromBefore = before + (1 - first) * (before - at(first - 2));
      float fromAfter = after + (1 + last) * (after - at(last + 2));
      // A mere kink in a slope does not rise above its flanks.
      float ridge =
          Math.min(at(0) - Math.max(fromBefore, fromAfter), 2 * (at(0) - Math.max(before, after)));
      float trough =
          Math.min(Math.min(fromBefore, fromAfter) - at(0), 2 * (Math.min(before, after) - at(0)));
      return Math.max(ridge, trough);
    }

    float largestBendBeside(int first, int last, int reach) {
      float largest = 0;
      for (int step = -reach; step <= reach; step++) {
        if (step < first - 1 || step > last + 1) {
          float bend = block.bend(x + step * dx, y + step * dy, dx, dy);
          largest = bend > largest ? bend : largest;
        }
      }
      return largest;
    }

    float usualBendAround() {
      float[] bends = new float[(2 * NEIGHBOURHOOD + 1) * (2 * NEIGHBOURHOOD + 1)];
      int count = 0;
      for (int j = y - NEIGHBOURHOOD; j <= y + NEIGHBOURHOOD; j++) {
        for (int i = x - NEIGHBOURHOOD; i <= x + NEIGHBOURHOOD; i++) {
          bends[count] = block.bend(i, j, dx, dy);
          count += Float.isNaN(bends[count]) ? 0 : 1;
        }
      }
      Arrays.sort(bends, 0, count);
      return bends[(int) (LOW_QUANTILE * count)];
    }
  }

  private final PointImage point;
  private final int reach;

  /** Whether the PSF has spikes of its own, as that of camera shake does. */
  private final boolean spiky;

  /** The sharpness that a flaw needs, by direction and width. */
  private final double[][] needed = new double[DIRECTIONS.length][WIDEST + 1];

  /** The same for a pixel that is a ridge in every direction. */
  private final double neededAllRound;

  Spikes(PointImage point) {
    this.point = point;
    reach = Math.max(LEAST_REACH, Math.min(MOST_REACH, point.extent() + 2));
    for (int d = 0; d < DIRECTIONS.length; d++) {
      for (int width = 1; width <= WIDEST; width++) {
        // A point between pixels, or one that is a little sharper than the PSF, fills fewer pixels.
        double narrower = sharpestOf(point, d, 2 * width - 1);
        double own = TIMES_THE_POINT * sharpestOf(point, d, width);
        needed[d][width] = Math.max(LEAST_SHARPNESS, Math.max(narrower, own));
      }
    }
    double own = point.core.stream().mapToDouble(i -> allRound(point.block, i)).max().orElse(0);
    neededAllRound = Math.max(LEAST_SHARPNESS, TIMES_THE_POINT * own);
    spiky = Arrays.stream(needed).anyMatch(byWidth -> byWidth[1] > LEAST_SHARPNESS);
  }

  /** The spikes' pixels. It marks none. */
  BitSet find(Block block) {
    BitSet found = new BitSet();
    for (int y = 0; y < block.height; y++) {
      findInRow(block, y, found);
    }
    if (found.cardinality() > MOST_SHARE * block.values.length) {
      found.clear();
    } else if (found.cardinality() >= LEAST_FOR_THE_RIM) {
      findOnTheRim(block, found);
    }
    return found;
  }

  /**
   * On the rim, a lone pixel could be the tip of a star outside. Among spikes it is likelier to be
   * one more.
   */
  private static void findOnTheRim(Block block, BitSet found) {
    for (int y = 0; y < block.height; y++) {
      boolean whole = y < RIM || y >= block.height - RIM;
      for (int x = 0; x < block.width; x++) {
        if ((whole || x < RIM || x >= block.width - RIM) && isLone(block, x + y * block.width)) {
          found.set(x + y * block.width);
        }
      }
    }
  }

  private static boolean isLone(Block block, int index) {
    DoubleSummaryStatistics around = new DoubleSummaryStatistics();
    block.forEachNear(
        index,
        1,
        near -> {
          if (near != index && !Float.isNaN(block.values[near])) {
            around.accept(block.values[near]);
          }
        });
    double spread = around.getMax() - around.getMin();
    return around.getCount() > 1
        && block.values[index] - around.getMax() > Math.max(block.gate, LEAST_SHARPNESS * spread);
  }

  private void findInRow(Block block, int y, BitSet found) {
    float[] values = block.values;
    int up = y > 0 ? block.width : 0;
    int down = y < block.height - 1 ? block.width : 0;
    int first = y * block.width;
    int last = first + block.width - 1;
    for (int i = first; i <= last; i++) {
      float twice = 2 * values[i];
      float alongX = values[Math.max(first, i - 1)] + values[Math.min(last, i + 1)] - twice;
      float alongY = values[i - up] + values[i + down] - twice;
      if ((Math.abs(alongX) > block.gate || Math.abs(alongY) > block.gate)
          && isSpike(block, i)
          && !(spiky && point.canLight(block, i))) {
        found.set(i);
      }
    }
  }

  private boolean isSpike(Block block, int index) {
    boolean allRound = true;
    for (int d = 0; d < DIRECTIONS.length; d++) {
      Line line = line(block, index, d);
      allRound &= line.height(0, 0) > block.gate;
      for (int width = 1; width <= WIDEST; width++) {
        for (int first = 1 - width; first <= 0; first++) {
          int last = first + width - 1;
          float height = line.height(first, last);
          if (height > block.gate
              && height > needed[d][width] * line.largestBendBeside(first, last, reach)
              && height > TIMES_THE_NEIGHBOURHOOD * line.usualBendAround()) {
            return true;
          }
        }
      }
    }
    return allRound && allRound(block, index) > neededAllRound && standsOut(line(block, index, 0));
  }

  private static boolean standsOut(Line line) {
    return line.height(0, 0) > TIMES_THE_NEIGHBOURHOOD * line.usualBendAround();
  }

  /** The least sharpness of a single pixel over the directions. A streak is sharp across only. */
  private double allRound(Block block, int index) {
    double least = Double.POSITIVE_INFINITY;
    for (int d = 0; d < DIRECTIONS.length; d++) {
      least = Math.min(least, sharpness(line(block, index, d), 0, 0));
    }
    return least;
  }

  private double sharpestOf(PointImage point, int direction, int width) {
    double sharpest = 0;
    for (int i = 0; i < point.core.size(); i++) {
      Line line = line(point.block, point.core.get(i), direction);
      for (int first = 1 - width; first <= 0; first++) {
        sharpest = Math.max(sharpest, sharpness(line, first, first + width - 1));
      }
    }
    return sharpest;
  }

  private double sharpness(Line line, int first, int last) {
    float height = line.height(first, last);
    return height > 0 ? height / line.largestBendBeside(first, last, reach) : 0;
  }

  private static Line line(Block block, int index, int direction) {
    int[] step = DIRECTIONS[direction];
    return new Line(block, index % block.width, index / block.width, step[0], step[1]);
  }
}
