package org.acutance.restore.internal.model.stack;

import java.util.function.ObjIntConsumer;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Planes;
import org.acutance.imaging.internal.Volume;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.FinalSolve;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;

/**
 * The default model for a 3-D blur: a {@link Descent} on an {@link Objective} that learns its
 * weights on the way. A solver that the user names then goes on with the weights held.
 */
public final class StackModel implements ImageModel {
  private static final int MOST_ITERATIONS = 300;

  /** The Z step, in pixels, of a stack that states none. */
  private static final double USUAL_STEP = 2.5;

  /** The final solve ends at this share of its first residual, as that of pictures does. */
  private static final double ACCURACY = 0.4;

  /** The residual per voxel that counts as zero in single precision. */
  private static final double ROUNDING = 1e-5;

  private static final int INNER_ITERATIONS = 10;

  private final Settings settings;

  public StackModel(Settings settings) {
    this.settings = settings;
  }

  @Override
  public Grid scene(Grid kernel, Grid window, Boundary boundary) {
    return Layout.atMost(window, kernel).fft();
  }

  @Override
  public long bytes(Grid kernel, Grid window, Boundary boundary) {
    Layout layout = Layout.atMost(window, kernel);
    long solver = endsWithSolver() ? 2L * FinalSolve.vectors(settings) + 1 : 0;
    long floats =
        2 * layout.fft().voxels()
            + (6 + solver) * layout.scene().voxels()
            + 8 * window.voxels()
            + 2 * kernel.voxels();
    return floats * Float.BYTES;
  }

  private boolean endsWithSolver() {
    return settings.solverOnStacks()
        || settings.tolerance().isPresent()
        || settings.mu0().isPresent();
  }

  @Override
  public Estimate restore(Window window, Tracker tracker) {
    Survey survey = window.survey();
    StackBlur blur = new StackBlur(window.kernel(), window.grid());
    tracker.reached(0);
    Samples samples = new Samples(window);
    Floor floor = new Floor(samples, survey);
    Misfit misfit = new Misfit(blur, samples, floor.first());
    Solved solved = solve(window, blur, misfit, floor, tracker);
    misfit.predict(solved.heights);
    Planes picture = new Planes(solved.heights.grid());
    blur.render(solved.heights, picture);
    Region frame = blur.layout.frame();
    return new Estimate(
        volume(frame.grid(), (plane, z) -> picture.crop(frame, z, plane), 1, misfit.floor),
        volume(frame.grid(), (plane, z) -> misfit.subtract(z, plane), -1, 0),
        blur.applications(),
        solved.ending);
  }

  private record Solved(Planes heights, Estimate.Ending ending) {}

  /** What this allocates is free again before the result needs the memory. */
  private Solved solve(Window window, StackBlur blur, Misfit misfit, Floor floor, Tracker tracker) {
    Survey survey = window.survey();
    float depthWeight = depthWeight(window.source().info());
    Objective objective =
        new Objective(window.kernel(), blur, misfit, depthWeight, settings.strength());
    Descent descent = new Descent(objective, floor, (float) survey.variance());
    float mean = (float) survey.mean();
    double looseness = Math.sqrt(settings.strength());
    if (!endsWithSolver()) {
      int limit = settings.maxIterations().orElse(MOST_ITERATIONS);
      Estimate.Ending ending = descent.run(mean, looseness, limit, tracker);
      return new Solved(descent.scene(), ending);
    }
    descent.run(mean, looseness, MOST_ITERATIONS, tracker.between(0, 0.5));
    FrozenProblem frozen = new FrozenProblem(objective, descent.scene(), descent.spare());
    // The objective is in units of the variance, and mu0 in those of the models' scale.
    Regularizer above =
        settings
            .mu0()
            .map(mu0 -> Regularizers.nonnegativeL0(mu0 / survey.variance()))
            .orElseGet(() -> Regularizers.nonnegativeL1(0));
    double zero = ROUNDING * Math.sqrt(frozen.dimension());
    FinalSolve solve = new FinalSolve(settings, zero, ACCURACY, tracker.between(0.5, 1));
    SolverOptions options = SolverOptions.defaults().withMaxInnerIterations(INNER_ITERATIONS);
    Result result = solve.run(new Problem(frozen, above), frozen.unknowns(), options);
    frozen.load(result.x());
    return new Solved(descent.scene(), solve.ending(result));
  }

  /** Slopes count per length, and along z only half, since there the blur hides them most. */
  private static float depthWeight(ImageInfo info) {
    Calibration voxel = info.calibration();
    double step = info.isPixelDepthKnown() ? voxel.pixelDepth() / voxel.pixelWidth() : USUAL_STEP;
    return (float) Math.max(0.03, Math.min(1, 0.5 / (step * step)));
  }

  private static Volume volume(
      Grid grid, ObjIntConsumer<float[]> planes, double factor, double offset) {
    Volume volume = Volume.zeros(grid);
    double[] values = volume.values();
    float[] plane = new float[grid.width() * grid.height()];
    for (int z = 0; z < grid.depth(); z++) {
      planes.accept(plane, z);
      for (int i = 0; i < plane.length; i++) {
        values[z * plane.length + i] = factor * plane[i] + offset;
      }
    }
    return volume;
  }
}
