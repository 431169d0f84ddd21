package org.acutance.restore.internal.flaw;

import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Finds areas of one exact value that end in a cliff. A saturated or truly dark area is flat too,
 * but the picture leaves it by a slope, as the blur demands.
 */
final class Fills {
  private static final int[][] SIDES = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};

  /** The lowest cliff, as a share of the block's gate. Only a long rim proves one so low. */
  private static final float LOWEST = 0.25f;

  /** Fewer pixels are often equal by chance, in a JPEG above all. */
  private static final int SMALLEST = 9;

  private static final int LONG_RIM = 40;
  private static final int SHORTEST_RIM = 6;

  /** Rounding and JPEG leave steps of a few levels, and small beside the range and the level. */
  private static final int LOWEST_IF_ROUNDED = 4;

  private static final double SHARE_OF_RANGE = 0.04;
  private static final double SHARE_OF_LEVEL = 0.25;

  /** A label was drawn to be seen. The rounded top of a gentle hill is flat too. */
  private static final double LABELS_SHARE_OF_RANGE = 0.12;

  /** A cliff is this many times the differences between the pixels beyond it, ... */
  private static final double TIMES_THE_ROUGHNESS = 3;

  /** ... and they go on rising by less than this share of it, after one pixel or after more. */
  private static final double RISE_AFTER_HARD_EDGE = 0.12;

  private static final double RISE_AFTER_SOFT_EDGE = 0.07;

  private static final double MEAN_RISE_AFTER_EDGE = 0.2;

  /** The share of the rays out of a border that may come back into it. */
  private static final double MOST_RAGGED = 0.1;

  /** Single rays may stray further, if there are so many that their median is sure. */
  private static final double SWAY_OF_LONG_RIM = 0.3;

  private static final double SWAY_OF_SHORT_RIM = 0.12;

  /** Resampling leaves up to two mixed pixels along a ray. */
  private static final int WIDEST_EDGE = 3;

  /** Dead lines are no thicker than this on average, and no shorter than half the block. */
  private static final int THICKEST_LINE = 5;

  private final Block block;
  private final PointImage point;
  private final float lowest;
  private final Ripples ripples;
  private final BitSet seen = new BitSet();

  Fills(Block block, PointImage point) {
    this.block = block;
    this.point = point;
    ripples = new Ripples(block);
    lowest = Math.max(LOWEST * block.gate, block.rounded ? LOWEST_IF_ROUNDED : 0);
  }

  void mark() {
    for (int y = 0; y < block.height; y++) {
      markFromRow(y);
    }
  }

  /** A fill is entered at a pixel that equals two neighbours and differs much from another. */
  private void markFromRow(int y) {
    float[] values = block.values;
    int up = y > 0 ? block.width : 0;
    int down = y < block.height - 1 ? block.width : 0;
    for (int i = y * block.width + 1; i < (y + 1) * block.width - 1; i++) {
      float left = Math.abs(values[i - 1] - values[i]);
      float right = Math.abs(values[i + 1] - values[i]);
      float above = Math.abs(values[i - up] - values[i]);
      float below = Math.abs(values[i + down] - values[i]);
      if (left > lowest || right > lowest || above > lowest || below > lowest) {
        enterIf(zeros(left, right) + zeros(above, below) >= 2, i);
      }
    }
    // A column at the block's edge has no pixel in the loop above.
    for (int x : new int[] {0, block.width - 1}) {
      float value = block.at(x, y);
      enterIf(value == block.at(x, y - 1) && value == block.at(x, y + 1), x + y * block.width);
    }
  }

  private static int zeros(float a, float b) {
    return (a == 0 ? 1 : 0) + (b == 0 ? 1 : 0);
  }

  private void enterIf(boolean flat, int index) {
    if (flat && !seen.get(index)) {
      Shape shape = flood(index);
      if (shape.size() >= SMALLEST) {
        judge(shape);
      }
    }
  }

  private Shape flood(int start) {
    float value = block.values[start];
    Shape shape = new Shape(block.width);
    IntConsumer join =
        near -> {
          if (block.values[near] == value && !seen.get(near)) {
            seen.set(near);
            shape.add(near);
          }
        };
    join.accept(start);
    for (int next = 0; next < shape.size(); next++) {
      block.forEachNear(shape.get(next), 1, join);
    }
    return shape;
  }

  private void judge(Shape shape) {
    boolean atEdge = shape.touchesEdgeOf(block);
    Rim rim = rimOf(shape, atEdge);
    float value = block.values[shape.get(0)];
    int width = edgeWidth(rim, atEdge, value);
    if (atEdge && (width == 0 || rim.raggedness() > MOST_RAGGED) && markIfRippled(shape)) {
      return;
    }
    if (width == 0 && atEdge) {
      width = faintEdgeWidth(rim, value);
    }
    if (width == 0
        || (value > rim.level() && point.canClipTo(shape, block.width))
        || (atEdge && surroundsPoints(shape))) {
      return;
    }
    markAs(atEdge ? kindAtEdge(shape) : Flaw.LABEL, shape, width > 1 || rim.isMixed());
  }

  private Flaw kindAtEdge(Shape shape) {
    return isLine(shape) ? Flaw.LINE : Flaw.BORDER;
  }

  /** As {@link #edgeWidth}, for a border that is a cliff only in places or in the mean. */
  private int faintEdgeWidth(Rim rim, float value) {
    if (rim.length() >= 3 * LONG_RIM && edgeWidth(rim.highest(), true, value) == 1) {
      return 1;
    }
    return value == 0 ? meanEdgeWidth(rim) : 0;
  }

  private void markAs(Flaw flaw, Shape shape, boolean mixedRim) {
    if (flaw == Flaw.BORDER) {
      block.borderValues.add(block.values[shape.get(0)]);
    }
    shape.stream().forEach(i -> block.mark(i, flaw));
    if (mixedRim) {
      if (flaw == Flaw.BORDER) {
        markTips(shape);
      }
      shape.stream().forEach(i -> block.markAround(i, 1, flaw));
    }
  }

  /**
   * In a JPEG a border ripples near its cliff, so it is judged again with the ripples flattened.
   */
  private boolean markIfRippled(Shape core) {
    Shape shape = ripples.flatten(core);
    if (shape.size() == 0) {
      return false;
    }
    // Across a streak, real edges are cliffs too.
    Rim cliff = rimOf(shape, false).above(ripples.leastCliff());
    float value = block.values[core.get(0)];
    // Once one border is proven, the picture's own ripples may hide the next one's edge.
    boolean sharp =
        edgeWidth(cliff, true, value) == 1
            || (!block.borderValues.isEmpty()
                && Math.abs(cliff.meanRiseAfter(1)) < MEAN_RISE_AFTER_EDGE);
    boolean border = sharp && cliff.length() >= LONG_RIM && !surroundsPoints(shape);
    ripples.restore(shape);
    if (border) {
      block.borderValues.add(value);
      shape.stream().forEach(i -> block.mark(i, Flaw.BORDER));
      shape.stream().forEach(i -> block.markAround(i, 1, Flaw.BORDER));
    }
    return border;
  }

  /** A resampled wedge goes on along the frame, in mixed pixels, for one more of its stairs. */
  private void markTips(Shape shape) {
    float value = block.original[shape.get(0)];
    for (int[] in : SIDES) {
      int[] outermost =
          shape.stream()
              .filter(i -> !block.contains(i % block.width - in[0], i / block.width - in[1]))
              .filter(i -> block.original[i + in[0] + block.width * in[1]] != value)
              .toArray();
      for (int index : outermost) {
        for (int step = -2 * outermost.length; step <= 2 * outermost.length; step++) {
          int x = index % block.width + step * in[1];
          int y = index / block.width + step * in[0];
          if (!Float.isNaN(block.at(x, y))) {
            block.mark(x + block.width * y, Flaw.BORDER);
          }
        }
      }
    }
  }

  /**
   * As {@link #edgeWidth}, for zeros beside a picture that is dim, noisy or uneven. Once one border
   * of zeros is proven, others need no cliff.
   */
  private int meanEdgeWidth(Rim rim) {
    boolean proven = block.borderValues.contains(0f);
    if (rim.length() < (proven ? SHORTEST_RIM : LONG_RIM / 2)
        || rim.raggedness() > MOST_RAGGED
        || (block.rounded && rim.level() < LOWEST_IF_ROUNDED)) {
      return 0;
    }
    return IntStream.range(1, WIDEST_EDGE)
        .filter(width -> Math.abs(rim.meanRiseAfter(width)) < MEAN_RISE_AFTER_EDGE)
        .findFirst()
        .orElse(proven ? 1 : 0);
  }

  /** The pixels that the picture takes to reach its level; or 0, if a blur could make the edge. */
  private int edgeWidth(Rim rim, boolean atEdge, float value) {
    if (rim.length() < SHORTEST_RIM || !isCliff(rim, atEdge)) {
      return 0;
    }
    double sway = atEdge || rim.length() >= LONG_RIM ? SWAY_OF_LONG_RIM : SWAY_OF_SHORT_RIM;
    for (int width = 1; width <= (atEdge ? WIDEST_EDGE : WIDEST_EDGE - 1); width++) {
      double most = width == 1 ? RISE_AFTER_HARD_EDGE : RISE_AFTER_SOFT_EDGE;
      if ((width == 1 || (atEdge && value == 0) || point.spreadsBeyond(width))
          && Math.abs(rim.riseAfter(width)) < most
          && rim.swayAfter(width) < sway) {
        return width;
      }
    }
    return 0;
  }

  /** The image of a point can have a hard edge, as a disk does, and a black sky has no noise. */
  private boolean surroundsPoints(Shape shape) {
    int reach = point.extent() + Rim.REACH;
    int narrow = 0;
    int wide = 0;
    for (int i = 0; i < shape.size(); i++) {
      int x = shape.get(i) % block.width;
      int y = shape.get(i) / block.width;
      for (int[] side : SIDES) {
        int step = 1;
        while (step <= reach
            && block.at(x + step * side[0], y + step * side[1]) != block.at(x, y)) {
          step++;
        }
        narrow += step > 2 && step <= reach ? 1 : 0;
        wide += step > reach && block.contains(x + side[0], y + side[1]) ? 1 : 0;
      }
    }
    return narrow > wide;
  }

  private boolean isCliff(Rim rim, boolean atEdge) {
    double least =
        atEdge && rim.length() >= LONG_RIM
            ? Math.min(SHARE_OF_RANGE * block.range, SHARE_OF_LEVEL * Math.abs(rim.level()))
            : Math.max(
                rim.length() < LONG_RIM ? block.gate : 0, LABELS_SHARE_OF_RANGE * block.range);
    return rim.height() > Math.max(Math.max(lowest, least), TIMES_THE_ROUGHNESS * rim.roughness());
  }

  /** A line has the picture on both sides, where a border has it on one. */
  private boolean isLine(Shape shape) {
    long onEdge =
        shape.stream()
            .filter(
                i ->
                    !block.contains(i % block.width - 1, i / block.width - 1)
                        || !block.contains(i % block.width + 1, i / block.width + 1))
            .count();
    int length = shape.width() + shape.height();
    return (shape.width() > block.width / 2 || shape.height() > block.height / 2)
        && shape.size() <= THICKEST_LINE * length
        && onEdge < length / 4;
  }

  private Rim rimOf(Shape shape, boolean atEdge) {
    Rim rim = new Rim(block.values[shape.get(0)]);
    float[] beyond = new float[Rim.REACH];
    for (int side = 0; side < SIDES.length; side++) {
      if (atEdge || point.blurs(side / 2)) {
        for (int i = 0; i < shape.size(); i++) {
          int reached = lookOut(shape.get(i), SIDES[side], beyond);
          if (reached == beyond.length) {
            rim.add(beyond);
          } else if (reached > 0 && !Float.isNaN(beyond[reached])) {
            rim.addReturning();
          }
        }
      }
    }
    return rim;
  }

  /** Reads the pixels beyond one, and counts them up to one that is unobserved or of the fill. */
  private int lookOut(int index, int[] side, float[] beyond) {
    for (int i = 0; i < beyond.length; i++) {
      beyond[i] =
          block.at(
              index % block.width + (i + 1) * side[0], index / block.width + (i + 1) * side[1]);
      if (beyond[i] == block.values[index] || Float.isNaN(beyond[i])) {
        return i;
      }
    }
    return beyond.length;
  }
}
