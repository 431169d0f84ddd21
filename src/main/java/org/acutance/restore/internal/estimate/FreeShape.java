package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.internal.part.Tracker;

/**
 * Finds a kernel of any shape, from coarse to fine, by turns of a {@link Cartoon} and a fit of the
 * kernel to it (Pan, Hu, Su and Yang, "Deblurring Text Images via L0-Regularized Intensity and
 * Gradient Prior").
 */
final class FreeShape {
  private static final double LEVEL_STEP = Math.sqrt(2);
  private static final int FIRST_SIDE = 5;
  private static final int ROUNDS = 5;

  /**
   * The kernel's square grows with the levels up to this side, and then only if the light needs it.
   */
  private static final int ROOMY_SIDE = 35;

  /** A sketch drops what is under these shares of its peak and of its light. */
  private static final double FAINT = 0.03;

  private static final double ISLAND = 0.02;

  private static final int POLISHING_ROUNDS = 10;
  private static final int ROUND_OF_REVIEW = 2;

  /** A polished kernel may grow by so many pixels a side. */
  private static final int GROWTH = 6;

  /** Scene and kernel hold each other back, so each round goes on by this share of its change. */
  private static final double OVERSHOOT = 0.7;

  /** Few edges move the kernel quickly, and many place it exactly. */
  private static final EdgeCost SKETCH = new EdgeCost(0.02, 0.003);

  private static final EdgeCost POLISH = new EdgeCost(0.005, 0.00035);

  private record EdgeCost(double first, double last) {
    double at(double done) {
      return first * Math.pow(last / first, done);
    }
  }

  private FreeShape() {}

  /** A rough kernel that is no wider than a side. */
  static Volume sketch(Field field, int widest, Tracker tracker) {
    int levels = (int) Math.round(Math.log((double) widest / FIRST_SIDE) / Math.log(LEVEL_STEP));
    Volume kernel = Shapes.point(FIRST_SIDE);
    for (int level = levels; level >= 0; level--) {
      double zoom = Math.pow(LEVEL_STEP, level);
      if (level < levels) {
        int needed = Math.max(ROOMY_SIDE, (int) (LEVEL_STEP * (Shapes.side(kernel) + 6)));
        int side = Math.min((int) (widest / zoom), needed) | 1;
        kernel =
            Shapes.normalised(Shapes.resampled(kernel, 1 / LEVEL_STEP, new Grid(side, side, 1)));
      }
      int side = kernel.grid().width();
      List<Volume> patches = field.patches(zoom, side, 1);
      Plane plane = Plane.padded(patches.get(0).grid(), side);
      List<Cartoon> cartoons = patches.stream().map(patch -> new Cartoon(patch, plane)).toList();
      for (int round = 0; round < ROUNDS; round++) {
        double done = (levels - level + (double) round / ROUNDS) / (levels + 1);
        tracker.reached(done * done);
        double[] transfer = plane.transfer(kernel);
        double mu = SKETCH.at(done);
        cartoons.forEach(cartoon -> cartoon.solve(transfer, mu));
        kernel =
            Shapes.centred(Shapes.pruned(EdgeFit.of(cartoons, plane, kernel), FAINT, ISLAND), side);
      }
    }
    return kernel;
  }

  /** Refines a sketch, and gives up early on one that does not look promising. */
  static Volume polished(
      Volume sketch,
      List<Volume> patches,
      Likelihood likelihood,
      Predicate<Volume> promising,
      Tracker tracker) {
    int side = Shapes.side(sketch) + GROWTH;
    Volume kernel = Shapes.centred(sketch, side);
    Plane plane = Plane.padded(patches.get(0).grid(), side);
    List<Cartoon> cartoons = patches.stream().map(patch -> new Cartoon(patch, plane)).toList();
    for (int round = 0; round < POLISHING_ROUNDS; round++) {
      double done = round / (POLISHING_ROUNDS - 1.0);
      tracker.reached(done);
      double[] transfer = plane.transfer(kernel);
      cartoons.forEach(cartoon -> cartoon.solve(transfer, POLISH.at(done)));
      double[] before = kernel.values();
      kernel = new Polish(likelihood, cartoons, plane, kernel).improve(kernel);
      double[] after = kernel.values();
      double further = done < 1 ? OVERSHOOT : 0;
      Arrays.setAll(after, i -> Math.max(0, after[i] + further * (after[i] - before[i])));
      kernel = Shapes.pruned(kernel, 0, ISLAND / 2);
      if (round == ROUND_OF_REVIEW && !promising.test(kernel)) {
        break;
      }
    }
    return Shapes.trimmed(kernel);
  }
}
