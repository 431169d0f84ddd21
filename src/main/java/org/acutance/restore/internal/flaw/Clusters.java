package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Tells labels from spikes. Of antialiased text only a few strokes are proven flaws, so each is
 * followed through the sharp pixels around it. What spreads into a dense patch is a label.
 */
final class Clusters {
  /** The widest gap between the strokes of a label. */
  private static final int GAP = 3;

  /** The widest gap between its words. */
  private static final int SPACE = 12;

  private static final int LONGEST_STROKE = 20;

  /** A stroke's bends are at least this share of the first one's height. */
  private static final double SHARE_OF_HEIGHT = 0.15;

  /** A label has this many pixels for each of its length, and a cosmic ray fewer. */
  private static final double THINNEST_LABEL = 4.5;

  private static final double LEAST_SHARE_OF_BOX = 0.2;
  private static final int LEAST_PROVEN = 4;

  private final Block block;
  private final PointImage point;
  private final BitSet spikes;
  private final BitSet seen = new BitSet();

  Clusters(Block block, PointImage point, BitSet spikes) {
    this.block = block;
    this.point = point;
    this.spikes = spikes;
  }

  void mark() {
    for (int i = 0; block.marked() > 0 && i < block.flaws.length; i++) {
      if (block.flaws[i] == Flaw.LABEL) {
        markFrom(i);
      }
    }
    spikes.stream().forEach(this::markFrom);
    if (Arrays.asList(block.flaws).contains(Flaw.LABEL)) {
      for (int dot : IntStream.range(0, block.flaws.length).filter(this::isBesideLabel).toArray()) {
        block.mark(dot, Flaw.LABEL);
        closeGapsAround(dot);
      }
      int[] enclosed = IntStream.range(0, block.flaws.length).filter(this::isWithinLabel).toArray();
      Arrays.stream(enclosed).forEach(i -> block.mark(i, Flaw.LABEL));
    }
  }

  /** A colon, or a unit after a space, is too small to be a label by itself. */
  private boolean isBesideLabel(int index) {
    boolean[] beside = {false};
    if (block.flaws[index] == Flaw.SPIKE) {
      block.forEachNear(index, SPACE, near -> beside[0] |= block.flaws[near] == Flaw.LABEL);
    }
    return beside[0];
  }

  /** As writing on a filled box is. */
  private boolean isWithinLabel(int index) {
    int x = index % block.width;
    int y = index / block.width;
    return !Float.isNaN(block.values[index])
        && (meetsLabel(x, y, 1, 0) && meetsLabel(x, y, -1, 0))
        && (meetsLabel(x, y, 0, 1) && meetsLabel(x, y, 0, -1));
  }

  private boolean meetsLabel(int x, int y, int dx, int dy) {
    for (int step = 1;
        step <= LONGEST_STROKE && block.contains(x + step * dx, y + step * dy);
        step++) {
      if (block.flaws[x + step * dx + block.width * (y + step * dy)] == Flaw.LABEL) {
        return true;
      }
    }
    return false;
  }

  private void markFrom(int start) {
    if (seen.get(start)) {
      return;
    }
    Shape cluster = grow(start);
    if (isLabel(cluster)) {
      for (int stroke : cluster.stream().filter(i -> block.flaws[i] == null).toArray()) {
        closeGapsAround(stroke);
      }
      return;
    }
    int[] own = cluster.stream().filter(spikes::get).toArray();
    boolean line = cluster.width() > block.width / 2 || cluster.height() > block.height / 2;
    Flaw flaw = line ? Flaw.LINE : Flaw.SPIKE;
    for (int spike : own) {
      block.mark(spike, flaw);
      // The track of a cosmic ray has fainter pixels beside it.
      block.forEachNear(
          spike,
          1,
          near -> {
            if (near != spike && spikes.get(near)) {
              block.markAround(spike, 1, flaw);
            }
          });
    }
  }

  private Shape grow(int start) {
    double[] height = {0};
    block.forEachNear(
        start,
        2,
        near -> {
          double step = Math.abs(block.original[near] - block.original[start]);
          height[0] = step > height[0] ? step : height[0];
        });
    double least = Math.max(block.gate, SHARE_OF_HEIGHT * height[0]);
    double alongX = Math.max(least, point.stepBend(0) * block.range);
    double alongY = Math.max(least, point.stepBend(1) * block.range);
    Shape cluster = new Shape(block.width);
    IntConsumer join =
        near -> {
          if (!seen.get(near)
              && (isProven(near)
                  || (block.flaws[near] == null
                      && (bend(near, 1, 0) > alongX || bend(near, 0, 1) > alongY)))) {
            seen.set(near);
            cluster.add(near);
          }
        };
    join.accept(start);
    int next = 0;
    while (next < cluster.size()) {
      block.forEachNear(cluster.get(next++), GAP, join);
      if (next == cluster.size() && isLabel(cluster)) {
        cluster.forEachBeside(SPACE, join);
      }
    }
    return cluster;
  }

  private boolean isProven(int index) {
    return spikes.get(index) || block.flaws[index] == Flaw.LABEL;
  }

  private float bend(int index, int dx, int dy) {
    return block.bend(index % block.width, index / block.width, dx, dy);
  }

  private boolean isLabel(Shape cluster) {
    return cluster.stream().anyMatch(i -> block.flaws[i] == Flaw.LABEL)
        || (cluster.size() > THINNEST_LABEL * Math.hypot(cluster.width(), cluster.height())
            && cluster.size() > LEAST_SHARE_OF_BOX * cluster.width() * cluster.height()
            && cluster.stream().filter(spikes::get).count() >= LEAST_PROVEN);
  }

  /** The faint rim of a stroke, and its smooth middle, belong to it. */
  private void closeGapsAround(int index) {
    block.forEachNear(
        index,
        1,
        near -> {
          if (!Float.isNaN(block.values[near])) {
            seen.set(near);
            block.mark(near, Flaw.LABEL);
          }
        });
  }
}
