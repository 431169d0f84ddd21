package org.acutance.restore.internal.survey;

import java.util.Objects;
import java.util.Optional;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/**
 * What the models need to know of a whole problem: its scale, its noise and its spectrum. Tiles
 * share one survey, so they match. The same samples always give the same survey.
 */
public final class Survey {
  /** Data is signed if it goes below zero by more than noise would take it, in deviations. */
  private static final double SIGNED_BELOW = 4.5;

  /** The darkest pixel's variance, as a share of the mean one's. */
  private static final double LEAST_VARIANCE_SHARE = 0.1;

  /** The error of a PSF stays near each point, so the sky may be far quieter than elsewhere. */
  private static final double LEAST_SHARE_AMONG_POINTS = 1e-3;

  private static final double GENTLER_VARIANCE = 4;
  private static final double GENTLER_WIDTH = 0.85;

  private final Levels levels;
  private final double scale;
  private final @Nullable Statistics statistics;

  private final Lamp lamp;

  private Survey(Levels levels, double scale, @Nullable Statistics statistics) {
    this(levels, scale, statistics, Lamp.STEADY);
  }

  private Survey(Levels levels, double scale, @Nullable Statistics statistics, Lamp lamp) {
    this.lamp = lamp;
    this.levels = levels;
    this.scale = scale;
    this.statistics = statistics;
  }

  /** Surveys a part in bounded memory, however large it is. */
  public static Survey of(
      ImageSource source, Part part, Volume kernel, Settings settings, Tracker tracker) {
    return of(source, part, kernel, null, settings, tracker);
  }

  /** The same, with an amendment of the kernel that is already settled, unless it is null. */
  public static Survey of(
      ImageSource source,
      Part part,
      Volume kernel,
      @Nullable Amendment settled,
      Settings settings,
      Tracker tracker) {
    Levels levels = Levels.of(source, part);
    tracker.reached(0);
    if (settings.model() == Model.L0L2) {
      boolean bytes = source.info().sampleType() == SampleType.UINT8;
      double largest = firstPositive(levels.largestMagnitude(), 1);
      return new Survey(levels, settings.scale().orElse(bytes ? 255 : largest), null);
    }
    double scale = settings.scale().orElse(range(levels));
    Statistics.Span span = span(levels, scale);
    // Points in a regular pattern have a spectrum that would pass for a fault of the PSF.
    if (settings.model() == Model.SPARSE) {
      NoiseLine line = new StackSurvey(source, part, span, levels.saturation()).noise;
      tracker.finished("survey", "second differences", 0);
      return new Survey(levels, scale, Statistics.of(line, span, settings));
    }
    if (StackSurvey.serves(settings, kernel.grid())) {
      StackSurvey stack = new StackSurvey(source, part, span, levels.saturation());
      Statistics noise = Statistics.of(stack.noise, span, settings);
      Lamp lamp = stack.flicker.lamp(kernel, new Survey(levels, scale, noise).floor(), scale);
      tracker.finished("survey", "second differences", 0);
      return new Survey(levels, scale, noise, lamp);
    }
    Windows windows = new Windows(source, part, scale, levels.saturation());
    Statistics statistics =
        Statistics.of(
            windows,
            kernel,
            settings.noise().isPresent() || kernel.grid().depth() > 1 ? Amendment.NONE : settled,
            span,
            settings,
            tracker);
    tracker.finished("survey", "Whittle's likelihood", 0);
    return new Survey(levels, scale, statistics);
  }

  private static double range(Levels levels) {
    return firstPositive(
        levels.high() - levels.low(), levels.max() - levels.min(), levels.largestMagnitude(), 1);
  }

  private static Statistics.Span span(Levels levels, double scale) {
    return new Statistics.Span(levels.low(), levels.mean(), range(levels), scale);
  }

  /**
   * This survey with the noise that a fit of points has left, which no sharp point inflates.
   *
   * @param residual NaN where nothing was measured
   * @param sky the level that stands in for the mean, which one bright point can swamp
   * @param photon whether the noise is known to be photon noise
   */
  public Survey remeasured(Volume residual, double[] fitted, double sky, boolean photon) {
    Statistics.Span span = span(levels, scale);
    double least = LEAST_SHARE_AMONG_POINTS * span.leastVariance();
    Noise noise = ResidualNoise.of(residual, fitted, span, variance()).noiseOfPoints(photon, least);
    Levels ofSky = levels.withMean(sky * scale);
    return new Survey(ofSky, scale, new Statistics(noise, null, least, false, amendment()));
  }

  private static double firstPositive(double... candidates) {
    int first = 0;
    while (candidates[first] <= 0) {
      first++;
    }
    return candidates[first];
  }

  /** What intensities are divided by. The methods below speak of intensities so divided. */
  public double scale() {
    return scale;
  }

  /** The noise in the image's own units, if the model uses it. */
  public Optional<Noise> noise() {
    return Optional.ofNullable(statistics).map(Statistics::noise);
  }

  /**
   * Whether the picture departs from the model by more than its noise, which then includes that.
   */
  public boolean hasModelErrors() {
    return statistics != null && statistics.modelErrors();
  }

  /** How the kernel is to be changed before it is used. Nearly always it is not. */
  public Amendment amendment() {
    return statistics == null ? Amendment.NONE : statistics.amendment();
  }

  /**
   * The survey for a gentler restoration, as when the blur is in doubt: it has twice the noise.
   *
   * @param narrower whether the kernel is to be narrowed too, against rings
   */
  public Survey gentler(boolean narrower) {
    return new Survey(
        levels, scale, statistics().heldBack(narrower ? GENTLER_WIDTH : 1, GENTLER_VARIANCE));
  }

  /** This survey with the scene's spectrum of another, which has the same scale. */
  public Survey withSpectrumOf(Survey other) {
    Statistics own = statistics();
    return new Survey(
        levels,
        scale,
        new Statistics(
            own.noise(),
            other.spectrum(),
            own.leastVariance(),
            own.modelErrors(),
            own.amendment()));
  }

  /** The survey of a scene that may go below black, and so has no {@link #floor}. */
  public Survey signed() {
    return new Survey(levels.signed(), scale, statistics, lamp);
  }

  /** How many samples are NaN or infinite. */
  public long missing() {
    return levels.missing();
  }

  public double mean() {
    return levels.mean() / scale;
  }

  /** The level that a thousandth of the samples lie below. */
  public double low() {
    return levels.low() / scale;
  }

  /** Steady, unless a stack shows flicker. */
  public Lamp lamp() {
    return lamp;
  }

  public double min() {
    return levels.min() / scale;
  }

  /** The value, in the image's own units, at which pixels were clipped; or infinity. */
  public double saturation() {
    return levels.saturation();
  }

  /** The variance of a pixel at this level. Never so small that one pixel outweighs the rest. */
  public double variance(double level) {
    Noise noise = statistics().noise();
    double variance =
        Math.max(
            noise.variance(level * scale), noise.variance(levels.mean()) * LEAST_VARIANCE_SHARE);
    return Math.max(variance / (scale * scale), statistics().leastVariance());
  }

  /** The variance at the mean level. */
  public double variance() {
    return variance(mean());
  }

  public boolean hasPhotonNoise() {
    return statistics().noise() instanceof Noise.Photon;
  }

  /** The level of no light: zero or the camera's offset, or minus infinity for signed data. */
  public double floor() {
    if (levels.low() / scale < -SIGNED_BELOW * Math.sqrt(variance(0)) || mean() < 0) {
      return Double.NEGATIVE_INFINITY;
    }
    return statistics().noise() instanceof Noise.Photon photon
        ? Math.max(0, Math.min(photon.offset(), levels.low())) / scale
        : 0;
  }

  public boolean hasSpectrum() {
    return statistics != null && statistics.spectrum() != null;
  }

  public SceneSpectrum spectrum() {
    return Objects.requireNonNull(statistics().spectrum(), "this model's survey has no spectrum");
  }

  private Statistics statistics() {
    if (statistics == null) {
      throw new IllegalStateException("this model's survey has no noise or spectrum");
    }
    return statistics;
  }
}
