package org.acutance.restore.internal;

import java.util.Arrays;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Settings;
import org.jspecify.annotations.Nullable;

/** Restores a part of an image, or one tile of it, in memory. It keeps the last blur operator. */
public final class PartRestorer {
  private final Settings settings;
  private @Nullable Volume lastKernel;
  private @Nullable Blur lastBlur;

  public PartRestorer(Settings settings) {
    this.settings = settings;
  }

  /** Solves on the tile's window, and keeps its core. A part that is not cut is its own tile 0. */
  public Tile restore(ImageSource source, PartPlan plan, Volume kernel, int tile, Stage stage) {
    stage.reached(0);
    long startNanos = System.nanoTime();
    Part part = plan.part();
    Survey survey = plan.survey();
    Region window = plan.window(tile);
    Blur blur = blurFor(plan.tiling().padded(kernel), window.grid(), plan.tiling().boundary());
    long earlierApplications = blur.applications();
    Volume samples = Volume.read(new RepeatingSource(source), part.channel(), part.frame(), window);
    Estimate estimate =
        estimate(new Observation(samples, blur, survey, stage.monitor()::isCancelled), stage);
    Region kept = plan.tiling().coreInWindow(tile);
    Volume residual = estimate.residual().crop(kept);
    Estimate.Ending ending = estimate.ending();
    RunRecord run =
        new RunRecord(
            part.channel(),
            part.frame(),
            plan.core(tile),
            settings.model().usesSolver() ? settings.solver().name() : Labels.of(settings.model()),
            ending.status(),
            ending.last().iteration(),
            blur.applications() - earlierApplications,
            (System.nanoTime() - startNanos) * 1e-9,
            ending.objective(),
            ending.last().residual(),
            ending.tolerance(),
            Vectors.norm(residual.values()),
            ending.nonzeros(),
            survey.scale(),
            survey.noise(),
            ending.trace());
    return new Tile(
        inImageUnits(estimate.picture().crop(kept), survey), inImageUnits(residual, survey), run);
  }

  private Estimate estimate(Observation observation, Stage stage) {
    return switch (settings.model()) {
      case L0L2 -> L0L2Model.restore(observation, settings, stage);
      case WIENER -> WienerModel.restore(observation, settings, stage);
      case RICHARDSON_LUCY -> RichardsonLucyModel.restore(observation, settings, stage);
      case SPARSE -> SparseModel.restore(observation, settings, stage);
      case ADAPTIVE -> AdaptiveModel.restore(observation, settings, stage);
    };
  }

  private Blur blurFor(Volume kernel, Grid frame, Boundary boundary) {
    if (lastBlur == null
        || lastKernel == null
        || !lastBlur.frame().equals(frame)
        || !lastBlur.scene().equals(Blur.sceneFor(kernel.grid(), frame, boundary))
        || !lastKernel.grid().equals(kernel.grid())
        || !Arrays.equals(lastKernel.values(), kernel.values())) {
      lastBlur = null; // The old operator's memory is free before the new one needs it.
      lastKernel = kernel;
      lastBlur = Blur.of(kernel, frame, boundary);
    }
    return lastBlur;
  }

  private static float[] inImageUnits(Volume volume, Survey survey) {
    Vectors.scale(survey.scale(), volume.values(), volume.values());
    return volume.toFloats();
  }
}
