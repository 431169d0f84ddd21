package org.acutance.restore.internal.model;

import java.util.Arrays;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/** A model that works on an {@link Observation}, in double precision. It keeps the last blur. */
public abstract class ObservationModel implements ImageModel {
  /** The vectors of the scene's size that a model takes by itself. */
  private static final int WITHOUT_SOLVER = 16;

  protected final Settings settings;
  private @Nullable Volume lastKernel;
  private @Nullable Blur lastBlur;

  protected ObservationModel(Settings settings) {
    this.settings = settings;
  }

  protected abstract Estimate restore(Observation observation, Tracker tracker);

  @Override
  public final Estimate restore(Window window, Tracker tracker) {
    Blur blur = blurFor(window.kernel(), window.grid(), window.boundary());
    return restore(
        new Observation(
            window.read(), window.kernel(), blur, window.survey(), tracker.monitor()::isCancelled),
        tracker);
  }

  @Override
  public final Grid scene(Grid kernel, Grid window, Boundary boundary) {
    return Blur.sceneFor(kernel, window, boundary);
  }

  @Override
  public final long bytes(Grid kernel, Grid window, Boundary boundary) {
    return (scene(kernel, window, boundary).voxels() * vectors() + kernel.voxels()) * Double.BYTES;
  }

  private int vectors() {
    return settings.model().usesSolver() ? FinalSolve.vectors(settings) : WITHOUT_SOLVER;
  }

  private Blur blurFor(Volume kernel, Grid frame, Boundary boundary) {
    if (lastBlur == null
        || lastKernel == null
        || !lastBlur.frame().equals(frame)
        || !lastBlur.scene().equals(scene(kernel.grid(), frame, boundary))
        || !lastKernel.grid().equals(kernel.grid())
        || !Arrays.equals(lastKernel.values(), kernel.values())) {
      lastBlur = null; // The old operator's memory is free before the new one needs it.
      lastKernel = kernel;
      lastBlur = Blur.of(kernel, frame, boundary);
    }
    return lastBlur;
  }
}
