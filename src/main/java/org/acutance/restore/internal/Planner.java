package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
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
 * Finds the flaws of an image's parts, surveys them, and cuts them into tiles.
 *
 * @param available the bytes that a solve may take
 */
public record Planner(
    ImageSource source, Light light, Parts parts, Settings settings, long available) {
  /** The bytes that solves may take: at least what the largest part needs, if there are as many. */
  public static long available(Parts parts, Memory memory, Settings settings) {
    long wanted = 0;
    for (Part part : parts.all()) {
      Grid kernel = parts.kernel(part).grid();
      wanted =
          Math.max(
              wanted,
              Models.of(settings, kernel).bytes(kernel, part.region().grid(), settings.boundary()));
    }
    return memory.available(wanted);
  }

  /**
   * Plans a {@link Parts#groups group} of parts. They all get the tiles of the first, and its
   * amendment of the kernel, for colours that were restored differently would part at edges.
   *
   * @throws IllegalArgumentException if memory is too short for any tiles
   */
  public List<PartPlan> plan(List<Part> group, Tracker tracker) {
    TilePlanner planner = tilePlanner(group.get(0));
    planner.checkMemory();
    ImageSource watched = new Cancellable(light.decoded(source), tracker);
    List<PartPlan> plans = new ArrayList<>();
    Flaws borders = sharedBorders(group, tracker);
    for (Part part : group) {
      PartPlan leader = plans.isEmpty() ? null : plans.get(0);
      Tracker logged = tracker.withNewLog();
      Flaws flaws = flaws(borders.hiddenIn(watched), part, logged).and(borders);
      Survey survey =
          Survey.of(
              flaws.hiddenIn(watched),
              part,
              parts.kernel(part),
              leader == null ? null : leader.survey().amendment(),
              light.decoded(settings, part.channel()),
              logged);
      if (survey.missing() > flaws.count()) {
        tracker
            .monitor()
            .notice("pixels that are NaN or infinite are treated as unobserved, and filled in");
      }
      Tiling tiling =
          leader == null ? planner.plan(survey, tracker.monitor()::notice) : leader.tiling();
      plans.add(new PartPlan(part, light, flaws, survey, tiling, logged.log().stages()));
    }
    return List.copyOf(plans);
  }

  /** How many parts can be restored whole at once. It is 1 if they may need tiles. */
  int lanesForWholeParts() {
    return settings.tile().isPresent()
        ? 1
        : parts.all().stream()
            .filter(part -> part.frame() == 0 && part.region().z() == 0)
            .map(this::tilePlanner)
            .mapToInt(planner -> planner.lanes(planner.whole()))
            .min()
            .orElse(1);
  }

  /** How many of a plan's tiles can be restored at once. */
  int lanes(PartPlan plan) {
    return tilePlanner(plan.part()).lanes(plan.tiling());
  }

  private TilePlanner tilePlanner(Part part) {
    Volume kernel = parts.kernel(part);
    return new TilePlanner(
        part.region().grid(), kernel, Models.of(settings, kernel.grid()), settings, available);
  }

  private Flaws sharedBorders(List<Part> group, Tracker tracker) {
    boolean photograph = group.size() > 1 && source.info().sampleType() == SampleType.UINT8;
    Part first = group.get(0);
    return photograph && settings.model() != Model.L0L2
        ? Flaws.bordersOfColours(new Cancellable(source, tracker), first, parts.kernel(first))
        : Flaws.NONE;
  }

  private Flaws flaws(ImageSource watched, Part part, Tracker tracker) {
    if (settings.model() == Model.L0L2) {
      return Flaws.NONE;
    }
    Volume kernel = parts.kernel(part);
    // Glare and clipped blacks spoil the models that take their weights from the scene's spectrum.
    boolean extremes =
        kernel.grid().depth() == 1
            && (settings.model() == Model.ADAPTIVE || settings.model() == Model.WIENER);
    return Flaws.of(watched, part, kernel, extremes, tracker);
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
