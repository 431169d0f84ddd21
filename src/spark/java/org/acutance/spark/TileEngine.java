package org.acutance.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.batch.internal.FileRestorer;
import org.acutance.batch.internal.Notices;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.InputFile;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Recipe;
import org.acutance.restore.Monitor;
import org.acutance.restore.Run;
import org.acutance.restore.internal.Assembly;
import org.acutance.restore.internal.PartPlan;
import org.acutance.restore.internal.PartRestorer;
import org.acutance.restore.internal.Planner;
import org.acutance.restore.internal.Tile;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.tiling.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Spreads one file over the cluster: a task plans each part, and then a task restores each tile.
 * Executors only read. The driver alone writes, since a shared file system need not keep apart the
 * writes of two machines to one file.
 */
record TileEngine(Cluster cluster, Recipe recipe, Path input, int series)
    implements FileRestorer.Engine {
  @Override
  public List<Run> restore(
      ImageSource source,
      ImageSink result,
      @Nullable ImageSink residual,
      Memory memory,
      Monitor monitor) {
    Parts parts = Parts.of(source.info(), recipe.psf(), monitor::notice);
    Light light = Light.ofBlurred(source, parts, recipe.settings());
    long available = Planner.available(parts, memory, recipe.settings());
    List<TileTask> tasks = new ArrayList<>();
    for (Planned group : plan(parts.groups(source.info()), light, available, monitor)) {
      for (int tile = 0; tile < group.plans().get(0).tiling().count(); tile++) {
        tasks.add(
            new TileTask(recipe.portable(), input, series, group.plans(), tile, residual != null));
      }
    }
    Assembly assembly = new Assembly(parts, result, residual, monitor);
    int[] done = {0};
    cluster.run(
        tasks,
        Restored.class,
        (restored, index) -> {
          assembly.add(restored.tiles());
          monitor.progress((double) ++done[0] / tasks.size());
        });
    return assembly.finish(source);
  }

  private List<Planned> plan(
      List<List<Part>> groups, Light light, long available, Monitor monitor) {
    List<PlanTask> tasks =
        groups.stream()
            .map(group -> new PlanTask(recipe.portable(), input, series, light, group, available))
            .toList();
    Planned[] plans = new Planned[tasks.size()];
    cluster.run(
        tasks,
        Planned.class,
        (planned, index) -> {
          plans[index] = planned;
          planned.notices().forEach(monitor::notice);
        });
    return List.of(plans);
  }

  /** The driver has already given the notices about the PSF. */
  private static Parts parts(Recipe recipe, ImageSource source) {
    return Parts.of(source.info(), recipe.psf(), notice -> {});
  }

  private record Planned(List<PartPlan> plans, List<String> notices) {}

  private record Restored(List<Tile> tiles) {}

  private record PlanTask(
      Given options, Path input, int series, Light light, List<Part> group, long available)
      implements Task<Planned> {
    @Override
    public Planned run() {
      Recipe recipe = Recipe.of(options);
      Notices notices = new Notices(message -> {});
      Tracker tracker = Tracker.of(notices.monitor(share -> {}));
      try (ImageInput source = InputFile.open(input, series)) {
        Planner planner =
            new Planner(source, light, parts(recipe, source), recipe.settings(), available);
        return new Planned(planner.plan(group, tracker), notices.lines());
      }
    }
  }

  private record TileTask(
      Given options, Path input, int series, List<PartPlan> plans, int index, boolean withResidual)
      implements Task<Restored> {
    @Override
    public Restored run() {
      Recipe recipe = Recipe.of(options);
      try (ImageInput source = InputFile.open(input, series)) {
        List<Tile> tiles =
            new PartRestorer(recipe.settings())
                .restore(
                    source,
                    parts(recipe, source),
                    plans,
                    index,
                    withResidual,
                    Tracker.of(Monitor.SILENT));
        return new Restored(tiles);
      }
    }
  }
}
