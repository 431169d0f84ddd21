package org.acutance.restore.internal.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Vectors;

/**
 * Replaces missing and saturated pixels by the likeliest values. A clipped star has a corner that
 * no blurred scene has, and restoring it would draw rings.
 */
public final class Inpainting {
  /** Corners go in the first steps. The middle of a large gap stays near its first guess. */
  private static final int STEPS = 40;

  /** The gradient that is left at a pixel, in deviations of the noise. */
  private static final double ACCURACY = 0.02;

  private Inpainting() {}

  /** Improves the picture's doubtful values in place. */
  public static void fill(
      double[] picture, BitSet doubtful, Blur blur, Survey survey, BooleanSupplier cancelled) {
    fill(picture, doubtful, blur, survey.spectrum(), survey.variance(), cancelled);
  }

  /** The samples that are missing or saturated. */
  public static BitSet doubtful(double[] samples, double saturation) {
    BitSet doubtful = new BitSet();
    for (int i = 0; i < samples.length; i++) {
      if (samples[i] >= saturation || !Double.isFinite(samples[i])) {
        doubtful.set(i);
      }
    }
    return doubtful;
  }

  static void fill(
      double[] picture,
      BitSet doubtful,
      Blur blur,
      SceneSpectrum spectrum,
      double noise,
      BooleanSupplier cancelled) {
    double[] gains = spectrum.on(blur.fft());
    Arrays.setAll(gains, k -> k == 0 ? 0 : noise / (blur.power()[k] * gains[k] + noise));
    Filter precision = Filter.of(gains);

    Grid frame = blur.frame();
    Grid scene = blur.scene();
    boolean[] free = new boolean[scene.size()];
    // The margin is unknown too. Held at its mirror images, it would draw streaks in nearby gaps.
    Arrays.fill(free, true);
    for (int i = 0; i < frame.size(); i++) {
      int row = i / frame.width();
      free[scene.index(i % frame.width(), row % frame.height(), row / frame.height())] =
          doubtful.get(i);
    }

    double[] extended = blur.extend(picture);
    double[] gradient = new double[extended.length];
    double[] excess = new double[extended.length];
    blur.fft().convolve(extended, precision, gradient);
    new ConjugateGradient(extended.length)
        .solve(
            (v, out) -> blur.fft().convolve(v, precision, out),
            null,
            free,
            gradient,
            excess,
            new ConjugateGradient.Limits(
                ACCURACY * Math.sqrt(noise * doubtful.cardinality()), STEPS, cancelled));
    Vectors.addScaled(picture, -1, blur.crop(excess).values(), picture);
  }
}
