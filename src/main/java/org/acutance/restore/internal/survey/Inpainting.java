package org.acutance.restore.internal.survey;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.BooleanSupplier;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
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

  /** A gap is filled from the pixels within the kernel's width of it, or at least so many. */
  private static final int LEAST_REACH = 24;

  /** Each box needs a margin, so beyond this share one solve of the whole picture is quicker. */
  private static final double MOST_SHARE_IN_BOXES = 0.4;

  private Inpainting() {}

  /** Improves the picture's doubtful values in place. The blur is the kernel's, on the picture. */
  public static void fill(
      Volume picture,
      BitSet doubtful,
      Volume kernel,
      Blur blur,
      Survey survey,
      BooleanSupplier cancelled) {
    Grid grid = picture.grid();
    int reach = Math.max(LEAST_REACH, Math.max(kernel.grid().width(), kernel.grid().height()));
    for (Region box : Neighbourhoods.of(doubtful, grid, reach, MOST_SHARE_IN_BOXES)) {
      if (box.grid().equals(grid)) {
        fill(picture.values(), doubtful, blur, survey.spectrum(), survey.variance(), cancelled);
      } else {
        fillBox(picture, doubtful, box, kernel, survey, cancelled);
      }
    }
  }

  private static void fillBox(
      Volume picture,
      BitSet doubtful,
      Region box,
      Volume kernel,
      Survey survey,
      BooleanSupplier cancelled) {
    Grid grid = box.grid();
    IntUnaryOperator inPicture =
        i -> {
          int row = i / grid.width();
          return picture
              .grid()
              .index(
                  box.x() + i % grid.width(), box.y() + row % grid.height(), row / grid.height());
        };
    BitSet own = new BitSet();
    IntStream.range(0, grid.size())
        .filter(i -> doubtful.get(inPicture.applyAsInt(i)))
        .forEach(own::set);
    double[] values = picture.crop(box).values();
    Blur blur = Blur.of(kernel, grid, Boundary.UNKNOWN);
    fill(values, own, blur, survey.spectrum(), survey.variance(), cancelled);
    own.stream().forEach(i -> picture.values()[inPicture.applyAsInt(i)] = values[i]);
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
