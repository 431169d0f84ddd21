package org.acutance.restore.internal;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.jspecify.annotations.Nullable;

/** Restores one part of an image in memory. It keeps the last blur operator for the next part. */
public final class PartRestorer {
  /** The restored part and b - Ax, both in the image's units. */
  public record Outcome(Volume restored, Volume residual, Run run) {}

  private final Settings settings;
  private @Nullable Volume lastKernel;
  private @Nullable Blur lastBlur;

  public PartRestorer(Settings settings) {
    this.settings = settings;
  }

  /** An upper bound on the heap that restoring a frame takes, in bytes. */
  public static long memoryFor(Grid frame, Grid kernel, Settings settings) {
    int vectors = settings.solver().name().equals("zerofpr") ? 42 : 28;
    return Blur.sceneFor(kernel, frame, settings.boundary()).voxels() * vectors * Double.BYTES;
  }

  public Outcome restore(ImageSource source, Part part, Volume kernel, Survey survey, Stage stage) {
    stage.reached(0);
    long startNanos = System.nanoTime();
    Blur blur = blurFor(kernel, part.region().grid());
    long earlierApplications = blur.applications();
    Volume samples = Volume.read(source, part.channel(), part.frame(), part.region());
    Estimate estimate = estimate(new Observation(samples, blur, survey), stage);
    Estimate.Ending ending = estimate.ending();
    Run run =
        new RunRecord(
            part.channel(),
            part.frame(),
            part.region(),
            settings.model().usesSolver() ? settings.solver().name() : Labels.of(settings.model()),
            ending.status(),
            ending.last().iteration(),
            blur.applications() - earlierApplications,
            (System.nanoTime() - startNanos) * 1e-9,
            ending.objective(),
            ending.last().residual(),
            ending.tolerance(),
            Vectors.norm(estimate.residual().values()),
            ending.nonzeros(),
            survey.scale(),
            survey.noise(),
            ending.trace());
    return new Outcome(
        inImageUnits(estimate.picture(), survey), inImageUnits(estimate.residual(), survey), run);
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

  private Blur blurFor(Volume kernel, Grid frame) {
    if (lastBlur == null
        || lastKernel == null
        || !lastBlur.frame().equals(frame)
        || !lastKernel.grid().equals(kernel.grid())
        || !Arrays.equals(lastKernel.values(), kernel.values())) {
      lastBlur = null; // The old operator's memory is free before the new one needs it.
      lastKernel = kernel;
      lastBlur = Blur.of(kernel, frame, settings.boundary());
    }
    return lastBlur;
  }

  private static Volume inImageUnits(Volume volume, Survey survey) {
    Vectors.scale(survey.scale(), volume.values(), volume.values());
    return volume;
  }
}
