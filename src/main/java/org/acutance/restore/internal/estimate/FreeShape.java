package org.acutance.restore.internal.estimate;

import java.util.List;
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

  private FreeShape() {}

  /** A rough kernel that is no wider than a side. */
  static Volume sketch(Field field, Tracker tracker) {
    int widest = field.widestBlur();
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
      Plane plane = padded(patches, side);
      List<Cartoon> cartoons = patches.stream().map(patch -> new Cartoon(patch, plane)).toList();
      for (int round = 0; round < ROUNDS; round++) {
        double done = (levels - level + (double) round / ROUNDS) / (levels + 1);
        tracker.reached(done * done);
        double[] transfer = plane.transfer(kernel);
        double mu = 0.02 * Math.pow(0.003 / 0.02, done);
        cartoons.forEach(cartoon -> cartoon.solve(transfer, mu));
        kernel =
            Shapes.centred(Shapes.pruned(EdgeFit.of(cartoons, plane, kernel), 0.03, 0.02), side);
      }
    }
    return kernel;
  }

  static Volume polished(
      Volume sketch, List<Volume> patches, Likelihood likelihood, Tracker tracker) {
    int side = Shapes.side(sketch) + 6;
    Volume kernel = Shapes.centred(sketch, side);
    Plane plane = padded(patches, side);
    List<Cartoon> cartoons = patches.stream().map(patch -> new Cartoon(patch, plane)).toList();
    int rounds = 4;
    for (int round = 0; round < rounds; round++) {
      tracker.reached((double) round / rounds);
      double[] transfer = plane.transfer(kernel);
      cartoons.forEach(cartoon -> cartoon.solve(transfer, 0.001));
      kernel = new Polish(likelihood, cartoons, plane, kernel).improve(kernel);
      kernel = Shapes.pruned(kernel, 0, 0.005);
    }
    return Shapes.centred(kernel, side);
  }

  private static Plane padded(List<Volume> patches, int side) {
    Grid frame = patches.get(0).grid();
    return new Plane(new Grid(frame.width() + side, frame.height() + side, 1));
  }
}
