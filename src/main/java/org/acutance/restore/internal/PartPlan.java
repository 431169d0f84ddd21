package org.acutance.restore.internal;

import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.Stage;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;
import org.acutance.restore.internal.tiling.Memory;
import org.acutance.restore.internal.tiling.TilePlanner;
import org.acutance.restore.internal.tiling.Tiling;

/**
 * One separate problem of an image, with its tiles and the one survey that they share.
 *
 * @param stages those of the survey
 */
public record PartPlan(
    Part part, Light light, Flaws flaws, Survey survey, Tiling tiling, List<Stage> stages) {
  /** The bytes that solves may take: at least what the largest part needs, if there are as many. */
  public static long available(Parts parts, Memory memory, Settings settings) {
    long wanted = 0;
    for (Part part : parts.all()) {
      Grid kernel = parts.kernel(part).grid();
      wanted =
          Math.max(
              wanted, Models.of(settings).bytes(kernel, part.region().grid(), settings.boundary()));
    }
    return memory.available(wanted);
  }

  /**
   * Surveys a part, and cuts it so that a solve takes no more than the available bytes.
   *
   * @throws IllegalArgumentException if memory is too short for any tiles
   */
  public static PartPlan of(
      ImageSource source,
      Light light,
      Part part,
      Volume kernel,
      Settings settings,
      long available,
      Tracker tracker) {
    TilePlanner planner =
        new TilePlanner(part.region().grid(), kernel, Models.of(settings), settings, available);
    planner.checkMemory();
    Tracker logged = tracker.withNewLog();
    ImageSource watched = new Cancellable(light.decoded(source), tracker);
    // A bright point spoils the models that take their weights from the scene's spectrum.
    boolean dazzles =
        kernel.grid().depth() == 1
            && (settings.model() == Model.ADAPTIVE || settings.model() == Model.WIENER);
    Flaws flaws =
        settings.model() == Model.L0L2
            ? Flaws.NONE
            : Flaws.of(watched, part, kernel, dazzles, logged);
    Survey survey =
        Survey.of(
            flaws.hiddenIn(watched), part, kernel, light.decoded(settings, part.channel()), logged);
    if (survey.missing() > flaws.count()) {
      tracker
          .monitor()
          .notice("pixels that are NaN or infinite are treated as unobserved, and filled in");
    }
    return new PartPlan(
        part,
        light,
        flaws,
        survey,
        planner.plan(survey, tracker.monitor()::notice),
        logged.log().stages());
  }

  /** The voxels of the image that a tile gives. */
  Region core(int tile) {
    return inImage(tiling.core(tile));
  }

  Region window(int tile) {
    return inImage(tiling.window(tile));
  }

  private Region inImage(Region region) {
    return new Region(region.x(), region.y(), part.region().z() + region.z(), region.grid());
  }

  /** A survey reads all of a part, which takes a while if that is large. */
  private record Cancellable(ImageSource source, Tracker tracker) implements ImageSource {
    @Override
    public ImageInfo info() {
      return source.info();
    }

    @Override
    public float[] read(int channel, int frame, Region region) {
      tracker.reached(0);
      return source.read(channel, frame, region);
    }
  }
}
