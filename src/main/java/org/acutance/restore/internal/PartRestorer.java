package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.Settings;
import org.acutance.restore.Stage;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;

/** Restores a part of an image, or one tile of it, in memory. It keeps its FFT plans. */
public final class PartRestorer {
  private final Settings settings;

  /** A model for each size of kernel, since the channels' blurs may differ. */
  private final Map<Grid, ImageModel> models = new HashMap<>();

  public PartRestorer(Settings settings) {
    this.settings = settings;
  }

  /** Restores one tile of each part of a group. A part that is not cut is its own tile 0. */
  public List<Tile> restore(
      ImageSource source, Parts parts, List<PartPlan> plans, int tile, Tracker tracker) {
    List<Tile> tiles = new ArrayList<>();
    for (PartPlan plan : plans) {
      Volume kernel = parts.kernel(plan.part());
      tiles.add(restore(source, plan, kernel, tile, tracker.part(tiles.size(), plans.size())));
    }
    return tiles;
  }

  /** Solves on the tile's window, and keeps its core. */
  Tile restore(ImageSource source, PartPlan plan, Volume kernel, int tile, Tracker tracker) {
    tracker.reached(0);
    long startNanos = System.nanoTime();
    Part part = plan.part();
    Light light = plan.light();
    Tracker logged = tracker.withNewLog();
    ImageModel model = models.computeIfAbsent(kernel.grid(), grid -> Models.of(settings, grid));
    TileSolve solve = new TileSolve(model, settings, source, plan, kernel, tile, logged);
    Attempt attempt = solve.run();
    float[] picture = solve.picture(attempt);
    Survey survey = attempt.window().survey();
    Estimate estimate = attempt.estimate();
    List<Stage> stages = new ArrayList<>(tile == 0 ? plan.stages() : List.of());
    stages.addAll(logged.log().stages());
    Region kept = plan.tiling().inWindow(tile, plan.tiling().core(tile));
    Volume residual = estimate.residual().crop(kept);
    Estimate.Ending ending = estimate.ending();
    RunRecord run =
        new RunRecord(
            part.channel(),
            part.frame(),
            plan.core(tile),
            ending.method(),
            ending.status(),
            ending.rule(),
            List.copyOf(stages),
            ending.last().iteration(),
            solve.applications(),
            (System.nanoTime() - startNanos) * 1e-9,
            ending.objective(),
            ending.last().residual(),
            ending.tolerance(),
            Vectors.norm(residual.values()) / survey.scale(),
            ending.nonzeros(),
            survey.scale(),
            light.encoding().name(),
            light.encoding().reason(),
            survey.noise(),
            ending.trace());
    Part core = new Part(part.channel(), part.frame(), plan.core(tile));
    return new Tile(
        new Tile.Place(part, plan.tiling(), tile),
        picture,
        light.encodeResidual(source, core, residual.toFloats()),
        estimate.points(),
        run,
        solve.findings,
        solve.drawn().toLongArray(),
        encodedNoise(survey, plan));
  }

  private static double encodedNoise(Survey survey, PartPlan plan) {
    if (survey.noise().isEmpty()) {
      return 0;
    }
    int channel = plan.part().channel();
    double brighter = survey.mean() + Math.sqrt(survey.variance());
    return plan.light().encode(channel, brighter * survey.scale())
        - plan.light().encode(channel, survey.mean() * survey.scale());
  }
}
