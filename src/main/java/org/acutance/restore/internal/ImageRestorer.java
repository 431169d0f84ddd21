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
    long available = PartPlan.available(parts, memory, settings);
    Light light = Light.ofBlurred(source, parts, settings);
    List<Run> runs = new ArrayList<>();
    Findings findings = new Findings();
    for (int index = 0; index < parts.all().size(); index++) {
      Part part = parts.all().get(index);
      Volume kernel = parts.kernel(part);
      Tracker tracker = Tracker.of(monitor).part(index, parts.all().size());
      PartPlan plan = PartPlan.of(source, light, part, kernel, settings, available, tracker);
      int tiles = plan.tiling().count();
      for (int tile = 0; tile < tiles; tile++) {
        Tile restored = restorer.restore(source, plan, kernel, tile, tracker.part(tile, tiles));
        runs.add(restored.writeTo(result, residual));
        findings.add(restored);
      }
    }
    findings.tell(monitor);
    Alpha.copy(source, result);
    Alpha.copy(source, residual);
    return runs;
  }
}
