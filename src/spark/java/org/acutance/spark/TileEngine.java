package org.acutance.spark;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.batch.internal.FileRestorer;
import org.acutance.batch.internal.Notices;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Recipe;
import org.acutance.restore.Monitor;
import org.acutance.restore.Run;
import org.acutance.restore.internal.Alpha;
import org.acutance.restore.internal.Findings;
import org.acutance.restore.internal.PartPlan;
import org.acutance.restore.internal.PartRestorer;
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
record TileEngine(Cluster cluster, Recipe recipe, Path input) implements FileRestorer.Engine {
  @Override
  public List<Run> restore(
      ImageSource source,
      ImageSink result,
      @Nullable ImageSink residual,
      Memory memory,
      Monitor monitor) {
    Parts parts = Parts.of(source.info(), recipe.psf(), monitor::notice);
    Light light = Light.ofBlurred(source, parts, recipe.settings());
    List<TileTask> tasks = new ArrayList<>();
    for (PartPlan plan :
        plan(parts, light, PartPlan.available(parts, memory, recipe.settings()), monitor)) {
      for (int tile = 0; tile < plan.tiling().count(); tile++) {
        tasks.add(new TileTask(recipe.portable(), input, plan, tile, residual != null));
      }
    }
    Run[] runs = new Run[tasks.size()];
    int[] done = {0};
    Findings findings = new Findings();
    cluster.run(
        tasks,
        Tile.class,
        (tile, index) -> {
          runs[index] = tile.writeTo(result, residual);
          findings.add(tile);
          monitor.progress((double) ++done[0] / runs.length);
        });
    findings.tell(monitor);
    Alpha.copy(source, result);
    Alpha.copy(source, residual);
    return List.of(runs);
  }

  private List<PartPlan> plan(Parts parts, Light light, long available, Monitor monitor) {
    List<PlanTask> tasks =
        parts.all().stream()
            .map(part -> new PlanTask(recipe.portable(), input, light, part, available))
            .toList();
    PartPlan[] plans = new PartPlan[tasks.size()];
    cluster.run(
        tasks,
        Planned.class,
        (planned, index) -> {
          plans[index] = planned.plan();
          planned.notices().forEach(monitor::notice);
        });
    return List.of(plans);
  }

  /** The driver has already given the notices about the PSF. */
  private static Volume kernel(Recipe recipe, ImageSource source, Part part) {
    return Kernels.of(recipe.psf(), source.info(), part.channel(), notice -> {});
  }

  private record Planned(PartPlan plan, List<String> notices) {}

  private record PlanTask(Given options, Path input, Light light, Part part, long available)
      implements Task<Planned> {
    @Override
    public Planned run() {
      Recipe recipe = Recipe.of(options);
      Notices notices = new Notices(message -> {});
      Tracker tracker = Tracker.of(notices.monitor(share -> {}));
      try (ImageInput source = ImageFiles.open(input)) {
        Volume kernel = kernel(recipe, source, part);
        return new Planned(
            PartPlan.of(source, light, part, kernel, recipe.settings(), available, tracker),
            notices.lines());
      }
    }
  }

  private record TileTask(Given options, Path input, PartPlan plan, int index, boolean withResidual)
      implements Task<Tile> {
    @Override
    public Tile run() {
      Recipe recipe = Recipe.of(options);
      try (ImageInput source = ImageFiles.open(input)) {
        Volume kernel = kernel(recipe, source, plan.part());
        Tile tile =
            new PartRestorer(recipe.settings())
                .restore(source, plan, kernel, index, Tracker.of(Monitor.SILENT));
        return withResidual ? tile : tile.withoutResidual();
      }
    }
  }
}
