package org.acutance.restore.internal.model;

import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.survey.Gaps;
import org.acutance.restore.internal.survey.Inpainting;
import org.acutance.restore.internal.survey.Survey;
import org.jspecify.annotations.Nullable;

/** What a model is given: the picture b on the models' scale, and the blur A that made it. */
public final class Observation {
  private static final double OVERSMOOTHING = 4;

  public final Blur blur;
  public final Survey survey;

  /** The picture, with plausible values where it was saturated or not observed. */
  public final double[] data;

  /** 1 where observed and 0 elsewhere, or null if everything was. */
  public final double @Nullable [] mask;

  private final long earlierApplications;

  /** Takes over the samples, in which NaN and infinity mean unobserved. */
  Observation(Volume samples, Volume kernel, Blur blur, Survey survey, BooleanSupplier cancelled) {
    this.blur = blur;
    this.survey = survey;
    earlierApplications = blur.applications();
    data = samples.values();
    BitSet doubtful =
        survey.noise().isPresent() ? Inpainting.doubtful(data, survey.saturation()) : new BitSet();
    Vectors.scale(1 / survey.scale(), data, data);
    mask = Double.isFinite(Vectors.sum(data)) ? null : Gaps.fill(samples);
    if (!doubtful.isEmpty()) {
      Inpainting.fill(samples, doubtful, kernel, blur, survey, cancelled);
    }
  }

  /** The products with A or A' that have been made for this picture. */
  public long applications() {
    return blur.applications() - earlierApplications;
  }

  /** A' times the mask: the share of each scene pixel's light that falls on observed pixels. */
  public double[] coverage() {
    double[] coverage = new double[blur.columns()];
    blur.applyAdjoint(observed(), coverage);
    return coverage;
  }

  /** The sum of the observed pixels. */
  public double light() {
    return Vectors.dot(observed(), data);
  }

  private double[] observed() {
    return mask == null ? Vectors.filled(data.length, 1) : mask;
  }

  /** The misfit with each pixel weighted so that its noise has the survey's mean variance. */
  public DataFit noiseWeightedFit() {
    if (!survey.hasPhotonNoise()) {
      return new DataFit(blur, data, mask);
    }
    double variance = survey.variance();
    double[] weights = smoothed();
    for (int i = 0; i < weights.length; i++) {
      weights[i] = (mask == null ? 1 : mask[i]) * variance / survey.variance(weights[i]);
    }
    return new DataFit(blur, data, weights);
  }

  /** Weights taken from the noisy pixels themselves would favour those that came out dark. */
  private double[] smoothed() {
    double noise = OVERSMOOTHING * survey.variance();
    double[] gains = survey.spectrum().on(blur.fft());
    for (int k = 0; k < gains.length; k++) {
      double signal = blur.power()[k] * gains[k];
      gains[k] = k == 0 ? 1 : signal / (signal + noise);
    }
    double[] smoothed = new double[data.length];
    blur.fft().convolve(blur.extend(data), blur.scene(), Filter.of(gains), smoothed, blur.frame());
    return smoothed;
  }

  /** b minus a prediction of it, in place of the prediction; zero where not observed. */
  public double[] subtractFromData(double[] prediction) {
    Vectors.addScaled(data, -1, prediction, prediction);
    if (mask != null) {
      Vectors.multiply(mask, prediction, prediction);
    }
    return prediction;
  }

  double[] blurred(double[] scene) {
    double[] blurred = new double[data.length];
    blur.apply(scene, blurred);
    return blurred;
  }
}
