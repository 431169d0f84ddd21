package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.restore.Point;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * Points of light anywhere between the pixels, on a smooth background, each at the price mu0. It
 * keeps what it has worked out for the last kernel and frame.
 */
public final class SparseModel implements ImageModel {
  /** The vectors of the scene's size that the convolutions take, and of the frame's size. */
  private static final int SCENE_VECTORS = 7;

  private static final int FRAME_VECTORS = 10;

  /** The bytes of a voxel of a point's core: its images, and its share of the links to others. */
  private static final int CORE_BYTES_IN_PLANES = 36;

  private static final int CORE_BYTES_IN_STACKS = 24;

  private record Plan(Volume kernel, Shape shape, Sky sky, Blur blur) {}

  private final Settings settings;
  private @Nullable Plan plan;

  public SparseModel(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Grid scene(Grid kernel, Grid window, Boundary boundary) {
    return Blur.sceneFor(
        Shape.padded(kernel), field(inField(kernel, window, boundary)), Boundary.UNKNOWN);
  }

  @Override
  public long bytes(Grid kernel, Grid window, Boundary boundary) {
    long voxels = field(inField(kernel, window, boundary)).voxels();
    long vectors =
        SCENE_VECTORS * scene(kernel, window, boundary).voxels()
            + FRAME_VECTORS * voxels
            + 2 * Shape.padded(kernel).voxels();
    int coreBytes = kernel.depth() > 1 ? CORE_BYTES_IN_STACKS : CORE_BYTES_IN_PLANES;
    return vectors * Double.BYTES + voxels * PointsSolve.MOST_OVERLAP * coreBytes;
  }

  @Override
  public Estimate restore(Window window, Tracker tracker) {
    Region region = inField(window.kernel().grid(), window.grid(), window.boundary());
    Grid grid = field(region);
    Plan used = planFor(window.kernel(), grid);
    long earlierApplications = used.blur.applications();
    Field field =
        new Field(
            repeated(window.read(), region), window.survey(), used.shape, used.sky, used.blur);
    PointsSolve solve = new PointsSolve(field, settings, tracker);
    Estimate.Ending ending = solve.run();
    Gram gram = new Gram(field, field.spots);
    List<String> cautions = Suitability.cautions(field, gram, solve.mismatch());
    Catalogue catalogue = new Catalogue(field, gram, window, region);
    List<Point> points = catalogue.points();
    return new Estimate(
        catalogue.picture(),
        new Volume(grid, field.knownResidual()).crop(region),
        used.blur.applications() - earlierApplications,
        ending.withNonzeros(points.size()),
        points,
        new Estimate.Review(field.survey(), cautions));
  }

  /** Where a window lies in the field that is solved. A periodic one goes on beyond its edges. */
  private static Region inField(Grid kernel, Grid window, Boundary boundary) {
    if (boundary != Boundary.PERIODIC) {
      return Region.all(window);
    }
    Grid reach = Shape.padded(kernel);
    return new Region(reach.width() / 2, reach.height() / 2, reach.depth() / 2, window);
  }

  private static Grid field(Region window) {
    Grid grid = window.grid();
    return new Grid(
        grid.width() + 2 * window.x(),
        grid.height() + 2 * window.y(),
        grid.depth() + 2 * window.z());
  }

  private static Volume repeated(Volume window, Region region) {
    Grid period = window.grid();
    Grid grid = field(region);
    if (grid.equals(period)) {
      return window;
    }
    Box box = Box.of(grid).shifted(new int[] {-region.x(), -region.y(), -region.z()});
    double[] values = new double[grid.size()];
    for (int i = 0; i < values.length; i++) {
      int[] voxel = box.voxel(i);
      values[i] =
          window.get(
              Math.floorMod(voxel[0], period.width()),
              Math.floorMod(voxel[1], period.height()),
              Math.floorMod(voxel[2], period.depth()));
    }
    return new Volume(grid, values);
  }

  private Plan planFor(Volume kernel, Grid frame) {
    if (plan == null
        || !plan.blur.frame().equals(frame)
        || !plan.kernel.grid().equals(kernel.grid())
        || !Arrays.equals(plan.kernel.values(), kernel.values())) {
      plan = null; // The old plan's memory is free before the new one needs it.
      Shape shape = new Shape(kernel);
      Sky sky = new Sky(Box.of(frame), shape.widths);
      plan = new Plan(kernel, shape, sky, Blur.of(shape.coefficients, frame, Boundary.UNKNOWN));
    }
    return plan;
  }
}
