package org.acutance.restore.internal;

import java.util.List;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.restore.Monitor;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.tiling.Memory;
import org.jspecify.annotations.Nullable;

/** Restores an image in this process: part after part, and each part tile after tile. */
public final class ImageRestorer {
  private final Psf psf;
  private final Settings settings;
  private final PartRestorer restorer;

  /** A restorer that keeps its FFT plans from one image to the next. */
  public ImageRestorer(Psf psf, Settings settings) {
    this.psf = psf;
    this.settings = settings;
    this.restorer = new PartRestorer(settings);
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
    for (int index = 0; index < groups.size(); index++) {
      Tracker tracker = Tracker.of(monitor).part(index, groups.size());
      List<PartPlan> plans = planner.plan(groups.get(index), tracker);
      int tiles = plans.get(0).tiling().count();
      for (int tile = 0; tile < tiles; tile++) {
        assembly.add(restorer.restore(source, parts, plans, tile, tracker.part(tile, tiles)));
      }
    }
    return assembly.finish(source);
  }
}
