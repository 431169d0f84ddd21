package org.acutance.restore.internal;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Settings;

/** One separate problem of an image, with its tiles and the one survey that they share. */
public record PartPlan(Part part, Survey survey, Tiling tiling) {
  /**
   * Surveys a part, and cuts it so that a solve takes no more than the available bytes.
   *
   * @throws IllegalArgumentException if memory is too short for any tiles
   */
  public static PartPlan of(
      ImageSource source,
      Part part,
      Volume kernel,
      Settings settings,
      long available,
      Stage stage) {
    TilePlanner planner = new TilePlanner(part.region().grid(), kernel, settings, available);
    planner.checkMemory();
    Survey survey = Survey.of(new Cancellable(source, stage), part, kernel, settings, stage);
    return new PartPlan(part, survey, planner.plan(survey, stage.monitor()::notice));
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
  private record Cancellable(ImageSource source, Stage stage) implements ImageSource {
    @Override
    public ImageInfo info() {
      return source.info();
    }

    @Override
    public float[] read(int channel, int frame, Region region) {
      stage.reached(0);
      return source.read(channel, frame, region);
    }
  }
}
