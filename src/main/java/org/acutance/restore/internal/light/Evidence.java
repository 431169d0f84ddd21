package org.acutance.restore.internal.light;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;

/**
 * Whether a picture was blurred before its samples were put on a curve. A blur leaves only noise at
 * the frequencies that it does not pass, but a curve applied afterwards makes harmonics there. They
 * are predicted from the other frequencies, and what is found is regressed on that prediction. The
 * slope is near 1 if the curve was applied, and near 0 if it was not.
 */
final class Evidence {
  private static final double LEAST_STANDARD_ERRORS = 5;

  /**
   * The share of the power there that the curve must explain. Weaker harmonics do little harm, and
   * a scene with lopsided detail, such as text, can fake them.
   */
  private static final double LEAST_EXPLAINED = 0.005;

  /** A wrong PSF flattens the slope, so a small one will do if the correlation is plain. */
  private static final double LEAST_SLOPE = 0.25;

  private static final double PLAIN_CORRELATION = 0.15;

  /** Blocks are weighted by their own power, so that a few bad pixels cannot decide. */
  private static final int BLOCK = 16;

  private static final int LEAST_SIDE = 2 * BLOCK;
  private static final int USUAL_SIDE = 256;
  private static final int GREATEST_SIDE = 768;
  private static final int SIDE_IN_KERNELS = 6;
  private static final int PLACES_PER_AXIS = 3;
  private static final int MOST_PLANES = 3;
  private static final int MOST_WINDOWS = 6;

  /** Windows take no more than this share of a larger picture, which keeps them cheap. */
  private static final double GREATEST_SHARE = 0.25;

  /** A block's sums over what was found and what was predicted, in units of its mean power. */
  private record Block(double product, double predicted, double found) {}

  private record Window(Part part, Volume samples, double detail) {}

  private final List<Block> blocks = new ArrayList<>();

  private Evidence() {}

  /** Looks at the most detailed windows of the first planes. Their kernels must be 2-D. */
  static boolean shows(ImageSource source, Parts parts, IntFunction<ToneCurve> curves) {
    Evidence evidence = new Evidence();
    for (Window window : windows(source, parts)) {
      evidence.add(window.samples, parts.kernel(window.part), curves.apply(window.part.channel()));
    }
    return evidence.isConvincing();
  }

  private static List<Window> windows(ImageSource source, Parts parts) {
    Grid whole = source.info().grid();
    Grid kernel = parts.kernels().get(0).grid();
    int wanted = SIDE_IN_KERNELS * Math.max(kernel.width(), kernel.height());
    int side = Math.max(USUAL_SIDE, Math.min(GREATEST_SIDE, wanted));
    Grid grid = new Grid(Math.min(side, whole.width()), Math.min(side, whole.height()), 1);
    if (Math.min(grid.width(), grid.height()) < LEAST_SIDE) {
      return List.of();
    }
    List<Part> planes =
        parts.all().stream()
            .filter(part -> part.frame() == 0 && part.region().z() == 0)
            .limit(MOST_PLANES)
            .toList();
    double fitting = GREATEST_SHARE * whole.width() * whole.height() * planes.size() / grid.size();
    int count = (int) Math.max(1, Math.min(MOST_WINDOWS, fitting));
    List<Window> best = new ArrayList<>();
    for (Part part : planes) {
      for (int y : starts(whole.height(), grid.height())) {
        for (int x : starts(whole.width(), grid.width())) {
          Volume samples = Volume.read(source, part.channel(), 0, new Region(x, y, 0, grid));
          best.add(new Window(part, samples, detail(samples)));
          best.removeIf(window -> !(window.detail > 0 && Double.isFinite(window.detail)));
          best.sort(Comparator.comparingDouble(window -> -window.detail));
          best.subList(Math.min(count, best.size()), best.size()).clear();
        }
      }
    }
    return best;
  }

  private static int[] starts(int whole, int side) {
    int count = Math.min(PLACES_PER_AXIS, (int) Math.ceil(2.0 * whole / side - 1.5));
    return IntStream.range(0, count).map(i -> (int) ((whole - side) * (i + 0.5) / count)).toArray();
  }

  /** The squared differences of pixels a few steps apart along the diagonal. */
  private static double detail(Volume window) {
    double[] samples = window.values();
    int step = window.grid().index(4, 4, 0);
    double sum = 0;
    for (int i = step; i < samples.length; i++) {
      sum += (samples[i] - samples[i - step]) * (samples[i] - samples[i - step]);
    }
    return sum;
  }

  private void add(Volume window, Volume kernel, ToneCurve curve) {
    StopBand stopped = new StopBand(window, kernel, curve.white());
    double[] found = stopped.of(window.values());
    // Without its noise at those frequencies, the picture predicts none of that noise.
    double[] clean = stopped.without(window.values(), found);
    Arrays.setAll(clean, i -> Math.max(0, Math.min(curve.white(), clean[i])));
    double[] light = new double[clean.length];
    Arrays.setAll(light, i -> curve.decode(clean[i]));
    double[] ifCurved = stopped.without(light, stopped.of(light));
    double[] ifStraight = stopped.without(clean, stopped.of(clean));
    Arrays.setAll(ifCurved, i -> curve.encode(ifCurved[i]) - ifStraight[i]);
    double[] predicted = stopped.of(ifCurved);

    Grid grid = window.grid();
    boolean[] clipped = nearClipping(window, curve.white());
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

  /** Clipping is a curve of its own. */
  private static boolean[] nearClipping(Volume window, double white) {
    double[] samples = window.values();
    boolean[] near = new boolean[samples.length];
    for (int i = 0; i < samples.length; i++) {
      for (int dy = -2; dy <= 2 && (samples[i] <= 0 || samples[i] >= white); dy++) {
        int at = i + dy * window.grid().width();
        if (at >= 2 && at + 2 < near.length) {
          Arrays.fill(near, at - 2, at + 3, true);
        }
      }
    }
    return near;
  }

  private boolean isConvincing() {
    double product = sum(Block::product);
    double predicted = sum(Block::predicted);
    double slope = product / predicted;
    double scatter = sum(block -> Math.pow(block.product - slope * block.predicted, 2));
    double found = sum(Block::found);
    boolean explains = 2 * product - predicted > LEAST_EXPLAINED * found;
    boolean plain =
        slope > LEAST_SLOPE && product > PLAIN_CORRELATION * Math.sqrt(predicted * found);
    return blocks.size() >= 4
        && product > LEAST_STANDARD_ERRORS * Math.sqrt(scatter)
        && (explains || plain);
  }

  private double sum(ToDoubleFunction<Block> term) {
    return blocks.stream().mapToDouble(term).sum();
  }
}
