package org.acutance.restore.internal;

import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Neighbourhoods;
import org.acutance.restore.internal.survey.Survey;

/** One solve of a window. The picture and the residual are in the image's units. */
record Attempt(Window window, Estimate estimate) {
  static Attempt of(ImageModel model, Window window, Tracker tracker) {
    Estimate estimate = model.restore(window, tracker);
    for (Volume volume : new Volume[] {estimate.picture(), estimate.residual()}) {
      Vectors.scale(window.survey().scale(), volume.values(), volume.values());
    }
    Estimate.Review review = estimate.review();
    return new Attempt(review == null ? window : window.with(review.survey()), estimate);
  }

  /** The samples that were restored, with NaN for those that were left out. */
  float[] samples() {
    return window.source().read(window.part().channel(), window.part().frame(), region());
  }

  /**
   * For a PSF that explains little: gives the picture back what it left unexplained, and then goes
   * halfway to the input, or until it differs by no more than a root mean square. The residual
   * stays that of the solve.
   */
  void yieldToInput(double mostChange) {
    float[] samples = samples();
    double[] picture = estimate.picture().values();
    double[] residual = estimate.residual().values();
    IntToDoubleFunction change = i -> picture[i] + residual[i] - samples[i];
    double meanSquare =
        IntStream.range(0, picture.length)
            .filter(i -> Float.isFinite(samples[i]))
            .mapToDouble(i -> Math.pow(change.applyAsDouble(i), 2))
            .average()
            .orElse(0);
    double share = Math.min(0.5, mostChange / Math.sqrt(meanSquare + Double.MIN_NORMAL));
    for (int i = 0; i < picture.length; i++) {
      if (Float.isFinite(samples[i])) {
        picture[i] = samples[i] + share * change.applyAsDouble(i);
      }
    }
  }

  /**
   * Gives each patch of these pixels the light that the input has in it, unless some of that was
   * not recorded. The floor clips the dark rings of a very bright point, which would add light.
   */
  void keepLightIn(BitSet pixels) {
    float[] samples = samples();
    double[] picture = estimate.picture().values();
    Grid grid = region().grid();
    for (Region box : Neighbourhoods.of(pixels, grid, 1, 1)) {
      int width = box.grid().width();
      int[] patch =
          IntStream.range(0, box.grid().size())
              .map(i -> grid.index(box.x() + i % width, box.y() + i / width, 0))
              .filter(pixels::get)
              .toArray();
      double factor =
          IntStream.of(patch).mapToDouble(i -> samples[i]).sum()
              / IntStream.of(patch).mapToDouble(i -> picture[i]).sum();
      if (factor > 0
          && factor < 1
          && IntStream.of(patch).allMatch(i -> samples[i] < window.survey().saturation())) {
        IntStream.of(patch).forEach(i -> picture[i] *= factor);
      }
    }
  }

  Region region() {
    return window.part().region();
  }

  /** The variance of the noise at a level, both in the image's units. */
  double variance(double level) {
    Survey survey = window.survey();
    double scale = survey.scale();
    // Errors of the model do not spare the dark parts, as photon noise does.
    double least = survey.hasModelErrors() ? survey.variance() : 0;
    return Math.max(least, survey.variance(level / scale)) * scale * scale;
  }
}
