package org.acutance.restore.internal;

import java.util.BitSet;
import java.util.List;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Luminance;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.colour.Recolouring;
import org.acutance.restore.internal.colour.Recolouring.Channel;
import org.acutance.restore.internal.flaw.Flaw;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.RepeatingSource;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;
import org.jspecify.annotations.Nullable;

/** Solves one tile's window, checks the result, and solves again if it shows a fault. */
final class TileSolve {
  private static final int MOST_OUTLIER_ROUNDS = 3;

  /** Each gentler solve has this many times the strength of the last. */
  private static final double GENTLER = 4;

  private static final int MOST_GENTLER_ROUNDS = 2;

  /**
   * Of 255. A clipped light's luminance has no one value, for its colours clip at different places.
   */
  private static final double NEARLY_WHITE = 230;

  final Findings findings = new Findings();

  private final Settings settings;
  private final ImageSource source;
  private final PartPlan plan;
  private final Volume kernel;
  private final Part window;
  private final Region core;
  private final Region share;
  private final Region kept;
  private ImageModel model;
  private Tracker tracker;

  /** The flaws that only a result showed. They lie in the window, which may wrap around. */
  private Flaws late = Flaws.NONE;

  private long applications;

  TileSolve(
      ImageModel model,
      Settings settings,
      ImageSource source,
      PartPlan plan,
      Volume kernel,
      int tile,
      Tracker tracker) {
    this.model = model;
    this.settings = plan.light().decoded(settings, plan.part().channel());
    this.source = source;
    this.plan = plan;
    this.kernel = kernel;
    this.tracker = tracker;
    window = new Part(plan.part().channel(), plan.part().frame(), plan.window(tile));
    core = plan.core(tile);
    share = plan.share(tile);
    kept = plan.tiling().inWindow(tile, plan.tiling().share(tile));
  }

  /** The attempt that stands. */
  Attempt run() {
    Attempt attempt = solve(plan.flaws(), plan.survey());
    if (settings.model() == Model.L0L2) {
      return attempt;
    }
    // What the sparse model leaves of anything but points would pass for outliers.
    if (kernel.grid().depth() == 1 && settings.model() != Model.SPARSE) {
      attempt = withoutOutliers(attempt);
    }
    attempt = checked(attempt);
    warnOfRings(attempt);
    findings.count(plan.flaws().and(late), core);
    findings.amended(attempt.window().survey().amendment());
    findings.levelled(plan.survey().lamp());
    return attempt;
  }

  /** What an attempt gives in linear light: one channel, or the three of a luminance. */
  List<Channel> channels(Attempt attempt) {
    Channel solved = new Channel(withGlare(attempt), attempt.estimate().residual());
    if (!plan.luminance()) {
      return List.of(solved);
    }
    // Glare and clipped blacks hinder the solve, but their colour is true.
    Flaws lying = plan.flaws().without(Flaw.GLARE).without(Flaw.BLACK);
    Window used = attempt.window();
    ImageSource colours = hidden(lying, plan.light().decoded(source));
    Recolouring recolouring =
        new Recolouring(new Window(colours, window, used.kernel(), used.boundary(), used.survey()));
    List<Channel> channels = recolouring.of(solved);
    applications += recolouring.applications();
    tracker.finished("colour", "guided filter", 0);
    return channels;
  }

  /** The share of a picture in the input's encoding, with what was drawn on it put back. */
  float[] encoded(int channel, Volume light) {
    float[] picture = light.crop(kept).toFloats();
    Flaws flaws = plan.flaws().and(late);
    boolean clipped = flaws.has(Flaw.BLACK);
    for (int i = 0; clipped && i < picture.length; i++) {
      picture[i] = Math.max(0, picture[i]);
    }
    picture = plan.light().encode(channel, picture);
    if (!drawn().isEmpty()) {
      flaws.copy(Flaw::isDrawn, share, source.read(channel, window.frame(), share), picture);
    }
    return picture;
  }

  private Volume withGlare(Attempt attempt) {
    Volume picture = attempt.estimate().picture();
    if (plan.flaws().count(Flaw.GLARE, share) > 0) {
      Flaws others = plan.flaws().without(Flaw.GLARE);
      Attempt bright = solve(others, surveyOfTheWindow(others));
      BitSet glare = plan.flaws().pixels(Flaw.GLARE::equals, window.region());
      bright.keepLightIn(glare);
      warnOfRings(bright);
      double[] points = bright.estimate().picture().values();
      glare.stream().forEach(i -> picture.values()[i] = points[i]);
    }
    return picture;
  }

  private void warnOfRings(Attempt attempt) {
    double white = plan.luminance() ? NEARLY_WHITE : attempt.window().survey().saturation();
    if (ClippedLights.haveRings(attempt, white)) {
      findings.caution(ClippedLights.WARNING);
    }
  }

  BitSet drawn() {
    return plan.flaws().and(late).drawn(share);
  }

  /** The products with A or A' of all attempts. */
  long applications() {
    return applications;
  }

  private Attempt withoutOutliers(Attempt first) {
    Attempt attempt = first;
    for (int round = 0; round < MOST_OUTLIER_ROUNDS; round++) {
      Flaws found =
          Flaws.ofResidual(
              attempt.samples(),
              window.region(),
              attempt.estimate().residual().values(),
              attempt.window().kernel(),
              attempt::variance);
      if (found.count() == 0) {
        break;
      }
      late = late.and(found);
      // The outliers passed for noise. Tiles must keep the survey that they share, though.
      boolean whole = plan.tiling().count() == 1;
      attempt = solve(plan.flaws(), whole ? surveyOfTheWindow(plan.flaws()) : plan.survey());
    }
    return attempt;
  }

  private Attempt checked(Attempt first) {
    Estimate.Review review = first.estimate().review();
    if (review != null) {
      review.cautions().forEach(findings::caution);
      return first;
    }
    LastCheck check = new LastCheck(first);
    Verdict fault = check.verdict(settings.model());
    if (fault == Verdict.SOUND) {
      return first;
    }
    if (fault == Verdict.MISFIT) {
      findings.caution(fault.warning(true));
      first.yieldToInput(check.safeChange());
      return first;
    }
    Attempt livelier = fault == Verdict.UNEXPLAINED ? resurveyed(first) : null;
    if (livelier != null) {
      return livelier;
    }
    Attempt attempt = first;
    boolean cured = false;
    for (int round = 1; round <= MOST_GENTLER_ROUNDS && !cured && !isTunedByHand(); round++) {
      attempt = gentler(attempt.window().survey(), fault, round);
      cured = new LastCheck(attempt).verdict(settings.model()) == Verdict.SOUND;
    }
    findings.caution(fault.warning(cured));
    return attempt;
  }

  /** A sound attempt in place of one that smoothed a plane, or null. */
  private @Nullable Attempt resurveyed(Attempt first) {
    if (kernel.grid().depth() > 1) {
      return null;
    }
    WorstPlace place = new WorstPlace(first);
    if (!place.isSmoothed()) {
      return null;
    }
    Attempt attempt = solve(plan.flaws(), place.survey(settings));
    return new LastCheck(attempt).verdict(settings.model()) == Verdict.SOUND ? attempt : null;
  }

  /** The models that heed the noise are told of more. Richardson-Lucy gets fewer iterations. */
  private Attempt gentler(Survey last, Verdict fault, int round) {
    if (settings.model() == Model.RICHARDSON_LUCY || kernel.grid().depth() > 1) {
      model = Models.of(settings.withStrength(Math.pow(GENTLER, round)), kernel.grid());
      return solve(plan.flaws(), last);
    }
    return solve(plan.flaws(), last.gentler(fault == Verdict.RINGS));
  }

  /** Who sets these wants to see what they do, and is only warned. */
  private boolean isTunedByHand() {
    return settings.strength() != 1
        || settings.noise().isPresent()
        || settings.mu0().isPresent()
        || settings.mu2().isPresent()
        || settings.maxIterations().isPresent();
  }

  private Survey surveyOfTheWindow(Flaws flaws) {
    return Survey.of(hidden(flaws), window, kernel, plan.survey().amendment(), settings, tracker);
  }

  private ImageSource hidden(Flaws flaws) {
    ImageSource decoded = plan.light().decoded(source);
    return hidden(flaws, plan.luminance() ? new Luminance(decoded) : decoded);
  }

  private ImageSource hidden(Flaws flaws, ImageSource samples) {
    return late.hiddenIn(new RepeatingSource(flaws.hiddenIn(samples)));
  }

  private Attempt solve(Flaws flaws, Survey survey) {
    Volume used = plan.tiling().padded(survey.amendment().applyTo(kernel));
    Window asked =
        new Window(
            hidden(flaws),
            window,
            used,
            plan.tiling().boundary(),
            flaws.has(Flaw.BLACK) ? survey.signed() : survey);
    Attempt attempt = Attempt.of(model, asked, tracker);
    applications += attempt.estimate().applications();
    // Nearly always there is one solve, so it has the whole progress bar.
    tracker = tracker.between(1, 1);
    return attempt;
  }
}
