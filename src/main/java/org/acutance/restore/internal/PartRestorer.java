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
import org.acutance.restore.internal.colour.Recolouring.Channel;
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
      ImageSource source,
      Parts parts,
      List<PartPlan> plans,
      int tile,
      boolean withResidual,
      Tracker tracker) {
    List<Tile> tiles = new ArrayList<>();
    for (PartPlan plan : plans) {
      Volume kernel = parts.kernel(plan.part());
      Tracker own = tracker.part(tiles.size(), plans.size());
      tiles.addAll(restore(source, plan, kernel, tile, withResidual, own));
    }
    return tiles;
  }

  /** Solves on the tile's window, and keeps its core. A luminance gives a tile of each colour. */
  List<Tile> restore(
      ImageSource source,
      PartPlan plan,
      Volume kernel,
      int tile,
      boolean withResidual,
      Tracker tracker) {
    tracker.reached(0);
    long startNanos = System.nanoTime();
    Tracker logged = tracker.withNewLog();
    ImageModel model = models.computeIfAbsent(kernel.grid(), grid -> Models.of(settings, grid));
    TileSolve solve = new TileSolve(model, settings, source, plan, kernel, tile, logged);
    Attempt attempt = solve.run();
    List<Channel> channels = solve.channels(attempt);
    List<Stage> stages = new ArrayList<>(tile == 0 ? plan.stages() : List.of());
    stages.addAll(logged.log().stages());
    Work work = new Work(stages, solve.applications(), (System.nanoTime() - startNanos) * 1e-9);
    Region kept = plan.tiling().inWindow(tile, plan.tiling().core(tile));
    List<Tile> tiles = new ArrayList<>();
    for (Channel channel : channels) {
      boolean first = tiles.isEmpty();
      Part core =
          new Part(plan.part().channel() + tiles.size(), plan.part().frame(), plan.core(tile));
      Part part = new Part(core.channel(), core.frame(), plan.part().region());
      Volume residual = channel.residual().crop(kept);
      tiles.add(
          new Tile(
              new Tile.Place(part, plan.tiling(), tile),
              solve.encoded(part.channel(), channel.picture()),
              withResidual
                  ? plan.light().encodeResidual(source, core, residual.toFloats())
                  : new float[0],
              attempt.estimate().points(),
              run(core, plan.light(), attempt, residual, first ? work : Work.SHARED),
              first ? solve.findings : new Findings(),
              solve.drawn().toLongArray(),
              plan.luminance() ? 0 : plan.encodedNoise(attempt.window().survey())));
    }
    return tiles;
  }

  private static RunRecord run(
      Part core, Light light, Attempt attempt, Volume residual, Work work) {
    Survey survey = attempt.window().survey();
    Estimate.Ending ending = attempt.estimate().ending();
    return new RunRecord(
        core.channel(),
        core.frame(),
        core.region(),
        ending.method(),
        ending.status(),
        ending.rule(),
        List.copyOf(work.stages()),
        ending.last().iteration(),
        work.applications(),
        work.seconds(),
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
  }

  private record Work(List<Stage> stages, long applications, double seconds) {
    /** A solve that serves several channels is booked once, so that the runs add up to it. */
    static final Work SHARED = new Work(List.of(), 0, 0);
  }
}
