package org.acutance.restore.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Luminance;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.colour.PlainColour;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Amendment;
import org.acutance.restore.internal.survey.Survey;
import org.acutance.restore.internal.tiling.Memory;
import org.acutance.restore.internal.tiling.TilePlanner;
import org.acutance.restore.internal.tiling.Tiling;
import org.jspecify.annotations.Nullable;

/**
 * Finds the flaws of an image's parts, surveys them, and cuts them into tiles.
 *
 * @param available the bytes that a solve may take
 */
public record Planner(
    ImageSource source, Light light, Parts parts, Settings settings, long available) {
  /** In gray levels. With less noise, even faint colour can be restored. */
  private static final double LEAST_NOISE_TO_SHARE = 0.5;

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
   * amendment of the kernel, for colours that were restored differently would part at edges. A
   * photograph with {@link PlainColour} has only one plan, for its luminance.
   *
   * @throws IllegalArgumentException if memory is too short for any tiles
   */
  public List<PartPlan> plan(List<Part> group, Tracker tracker) {
    TilePlanner planner = tilePlanner(group.get(0));
    planner.checkMemory();
    ImageSource watched = new Cancellable(light.decoded(source), tracker);
    Flaws borders = sharedBorders(group, tracker);
    if (mayShareLuminance(group)) {
      PartPlan shared = survey(group.get(0), true, watched, borders, null, tracker);
      if (shared.encodedNoise(shared.survey()) > LEAST_NOISE_TO_SHARE) {
        return tiled(List.of(shared), planner, tracker);
      }
    }
    List<PartPlan> plans = new ArrayList<>();
    for (Part part : group) {
      Amendment settled = plans.isEmpty() ? null : plans.get(0).survey().amendment();
      plans.add(survey(part, false, watched, borders, settled, tracker));
    }
    return tiled(plans, planner, tracker);
  }

  private boolean mayShareLuminance(List<Part> group) {
    double[] kernel = parts.kernel(group.get(0)).values();
    return isPhotograph(group)
        && settings.model() == Model.ADAPTIVE
        // The noise of the channels does not tell the luminance's.
        && settings.noise().isEmpty()
        && group.stream().allMatch(part -> Arrays.equals(parts.kernel(part).values(), kernel))
        && PlainColour.isIn(source, group.get(0));
  }

  /** A plan that is not cut yet. */
  private PartPlan survey(
      Part part,
      boolean luminance,
      ImageSource decoded,
      Flaws borders,
      @Nullable Amendment settled,
      Tracker tracker) {
    ImageSource samples = luminance ? new Luminance(decoded) : decoded;
    Tracker logged = tracker.withNewLog();
    Flaws flaws = flaws(borders.hiddenIn(samples), part, logged).and(borders);
    Survey survey =
        Survey.of(
            flaws.hiddenIn(samples),
            part,
            parts.kernel(part),
            settled,
            light.decoded(settings, part.channel()),
            logged);
    if (survey.missing() > flaws.count()) {
      tracker
          .monitor()
          .notice("pixels that are NaN or infinite are treated as unobserved, and filled in");
    }
    Tiling whole = tilePlanner(part).whole();
    return new PartPlan(part, luminance, light, flaws, survey, whole, logged.log().stages());
  }

  private static List<PartPlan> tiled(List<PartPlan> plans, TilePlanner planner, Tracker tracker) {
    Tiling tiling = planner.plan(plans.get(0).survey(), tracker.monitor()::notice);
    return plans.stream().map(plan -> plan.with(tiling)).toList();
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

  private boolean isPhotograph(List<Part> group) {
    return group.size() > 1 && source.info().sampleType() == SampleType.UINT8;
  }

  private Flaws sharedBorders(List<Part> group, Tracker tracker) {
    Part first = group.get(0);
    return isPhotograph(group) && settings.model() != Model.L0L2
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
