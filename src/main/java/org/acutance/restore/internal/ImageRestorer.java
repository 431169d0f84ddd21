package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Monitor;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.SideBySide;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.tiling.Memory;
import org.jspecify.annotations.Nullable;

/**
 * Restores an image in this process: as many parts or tiles at once as threads and memory allow.
 */
public final class ImageRestorer {
  private final Psf psf;
  private final Settings settings;
  private final List<PartRestorer> restorers = new ArrayList<>();

  /** A restorer that keeps its FFT plans from one image to the next. */
  public ImageRestorer(Psf psf, Settings settings) {
    this.psf = psf;
    this.settings = settings;
  }

  /** Returns one entry per solve. */
  public List<Run> restore(
      ImageSource source,
      ImageSink result,
      @Nullable ImageSink residual,
      Memory memory,
      Monitor monitor) {
    Parts parts = Parts.of(source.info(), psf, monitor::notice);
    long available = Planner.available(parts, memory, settings);
    Light light = Light.ofBlurred(source, parts, settings);
    Planner planner = new Planner(source, light, parts, settings, available);
    Assembly assembly = new Assembly(parts, result, residual, monitor);
    List<List<Part>> groups = parts.groups(source.info());
    Tracker tracker = Tracker.of(monitor);
    int lanes = Math.min(groups.size(), planner.lanesForWholeParts());
    if (lanes > 1) {
      restoreWhole(groups, lanes, planner, tracker, assembly);
    } else {
      for (int index = 0; index < groups.size(); index++) {
        restoreTiles(groups.get(index), planner, tracker.part(index, groups.size()), assembly);
      }
    }
    return assembly.finish(source);
  }

  private void restoreWhole(
      List<List<Part>> groups, int lanes, Planner planner, Tracker tracker, Assembly assembly) {
    keepRestorersFor(lanes);
    SideBySide.run(
        groups.size(),
        lanes,
        (index, lane, own) ->
            restorers
                .get(lane)
                .restore(
                    planner.source(),
                    planner.parts(),
                    planner.plan(groups.get(index), own),
                    0,
                    assembly.wantsResidual(),
                    own),
        tracker,
        assembly::add);
  }

  private void restoreTiles(List<Part> group, Planner planner, Tracker tracker, Assembly assembly) {
    List<PartPlan> plans = planner.plan(group, tracker);
    int jobs = plans.get(0).tiling().count() * plans.size();
    int lanes = Math.min(jobs, planner.lanes(plans.get(0)));
    keepRestorersFor(lanes);
    List<Tile> place = new ArrayList<>();
    SideBySide.run(
        jobs,
        lanes,
        (index, lane, own) -> {
          PartPlan plan = plans.get(index % plans.size());
          Volume kernel = planner.parts().kernel(plan.part());
          return restorers
              .get(lane)
              .restore(
                  planner.source(),
                  plan,
                  kernel,
                  index / plans.size(),
                  assembly.wantsResidual(),
                  own);
        },
        tracker,
        tiles -> {
          place.addAll(tiles);
          if (place.size() == group.size()) {
            assembly.add(place);
            place.clear();
          }
        });
  }

  /** Those of idle lanes would hold memory that was not set aside for them. */
  private void keepRestorersFor(int lanes) {
    while (restorers.size() < lanes) {
      restorers.add(new PartRestorer(settings));
    }
    restorers.subList(lanes, restorers.size()).clear();
  }
}
