package org.acutance.restore.internal.light;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/**
 * The regression of what windows hold in a {@link StopBand} on the harmonics that a curve would put
 * there. The slope is near 1 if the curve was applied after the blur, and near 0 if it was not.
 */
final class Harmonics {
  /** Blocks are weighted by their own power, so that a few bad pixels cannot decide. */
  static final int BLOCK = 16;

  /** A block's sums over what was found and what was predicted, in units of its mean power. */
  private record Block(double product, double predicted, double found) {}

  private final List<Block> blocks = new ArrayList<>();

  void add(Volume window, BitSet gaps, StopBand stopped, ToneCurve curve) {
    // Without its noise at those frequencies, the picture predicts none of that noise.
    double[] clean = stopped.without(window.values());
    Arrays.setAll(clean, i -> Math.max(0, Math.min(curve.white(), clean[i])));
    double[] light = new double[clean.length];
    Arrays.setAll(light, i -> curve.decode(clean[i]));
    double[] ifCurved = stopped.without(light);
    double[] ifStraight = stopped.without(clean);
    Arrays.setAll(ifCurved, i -> curve.encode(ifCurved[i]) - ifStraight[i]);
    double[] found = stopped.of(window.values());
    double[] predicted = stopped.of(ifCurved);

    Grid grid = window.grid();
    boolean[] clipped = nearClipping(window, gaps, curve.white());
    for (int y = 0; y + BLOCK <= grid.height(); y += BLOCK) {
      for (int x = 0; x + BLOCK <= grid.width(); x += BLOCK) {
        int corner = grid.index(x, y, 0);
        tally(
            IntStream.range(0, BLOCK * BLOCK)
                .map(i -> corner + grid.index(i % BLOCK, i / BLOCK, 0))
                .filter(i -> stopped.isInside(i) && !clipped[i])
                .toArray(),
            found,
            predicted);
      }
    }
  }

  private void tally(int[] pixels, double[] found, double[] predicted) {
    double product = 0;
    double predictedPower = 0;
    double foundPower = 0;
    for (int i : pixels) {
      product += found[i] * predicted[i];
      predictedPower += predicted[i] * predicted[i];
      foundPower += found[i] * found[i];
    }
    double power = (foundPower + predictedPower) / pixels.length;
    if (pixels.length > BLOCK * BLOCK / 4 && power > 0) {
      blocks.add(new Block(product / power, predictedPower / power, foundPower / power));
    }
  }

  /** Clipping is a curve of its own, and a gap that was filled in has none. */
  private static boolean[] nearClipping(Volume window, BitSet gaps, double white) {
    double[] samples = window.values();
    boolean[] near = new boolean[samples.length];
    for (int i = 0; i < samples.length; i++) {
      for (int dy = -2; dy <= 2 && (samples[i] <= 0 || samples[i] >= white || gaps.get(i)); dy++) {
        int at = i + dy * window.grid().width();
        if (at >= 2 && at + 2 < near.length) {
          Arrays.fill(near, at - 2, at + 3, true);
        }
      }
    }
    return near;
  }

  /** NaN if there is too little to judge by. */
  double slope() {
    return blocks.size() < 4 ? Double.NaN : sum(Block::product) / sum(Block::predicted);
  }

  /** The slope's standard error, from the scatter of the blocks. */
  double error() {
    double slope = slope();
    double scatter = sum(block -> Math.pow(block.product - slope * block.predicted, 2));
    return Math.sqrt(scatter) / sum(Block::predicted);
  }

  double correlation() {
    return sum(Block::product) / Math.sqrt(sum(Block::predicted) * sum(Block::found));
  }

  private double sum(ToDoubleFunction<Block> term) {
    return blocks.stream().mapToDouble(term).sum();
  }
}
