package org.acutance.restore.internal;

import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** What a model is given: the picture b on the models' scale, and the blur A that made it. */
final class Observation {
  final Blur blur;
  final Survey survey;

  /** The picture, with plausible values where it was not observed. */
  final double[] data;

  /** 1 where observed and 0 elsewhere, or null if everything was. */
  final double @Nullable [] mask;

  /** Takes over the samples, in which NaN and infinity mean unobserved. */
  Observation(Volume samples, Blur blur, Survey survey) {
    this.blur = blur;
    this.survey = survey;
    data = samples.values();
    Vectors.scale(1 / survey.scale(), data, data);
    mask = Double.isFinite(Vectors.sum(data)) ? null : Gaps.fill(samples);
  }

  /** b minus a prediction of it, in place of the prediction; zero where not observed. */
  double[] subtractFromData(double[] prediction) {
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
