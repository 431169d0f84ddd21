package org.acutance.batch.internal;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Bands;
import org.acutance.imaging.internal.Described;
import org.acutance.imaging.internal.Encoding;
import org.acutance.options.internal.PsfImages;
import org.acutance.options.internal.Recipe;
import org.acutance.restore.BlurEstimate;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.ImageRestorer;
import org.acutance.restore.internal.estimate.Estimator;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/** An open input with its blur, which is the recipe's or is estimated here. */
final class Blurred {
  private final Recipe recipe;
  private final ImageSource input;
  private final @Nullable BlurEstimate estimate;
  private final Monitor rest;

  Blurred(Recipe recipe, ImageSource input, Monitor monitor) {
    this.recipe = recipe;
    this.input = input;
    double share = recipe.blur().isEstimated() ? Estimator.SHARE_OF_A_RUN : 0;
    Monitor first = Tracker.of(monitor).between(0, share).asMonitor();
    estimate =
        share > 0 ? recipe.blur().estimate(input, recipe.settings().transfer(), first) : null;
    rest = Tracker.of(monitor).between(share, 1).asMonitor();
  }

  /** For the restoration: it has what the estimate has left of the progress bar. */
  Monitor monitor() {
    return rest;
  }

  /** What restores the input. Where no blur was found, it copies. */
  FileRestorer.Engine engine(Supplier<FileRestorer.Engine> forGivenBlur) {
    if (estimate == null) {
      return forGivenBlur.get();
    }
    if (estimate.psf().isPresent()) {
      ImageRestorer restorer = new ImageRestorer(estimate.psf().get(), recipe.settings());
      return (source, result, residual, memory, monitor) ->
          restorer.restore(tagged(source), result, residual, memory, monitor);
    }
    return (source, result, residual, memory, monitor) -> {
      Bands.forEach(
          source.info(),
          Bands.rows(source.info().grid()),
          (channel, frame, band) -> {
            result.write(channel, frame, band, source.read(channel, frame, band));
            if (residual != null) {
              residual.write(channel, frame, band, new float[band.grid().size()]);
            }
          });
      return List.of();
    };
  }

  private boolean showedCurve() {
    Settings given = recipe.settings();
    return estimate != null && estimate.adapt(given).transfer() != given.transfer();
  }

  /** A tag and not a setting, so that the summary says how the curve is known. */
  private ImageSource tagged(ImageSource source) {
    Encoding shown = Encoding.of(Encoding.Curve.SRGB, "as its blur shows");
    return showedCurve()
        ? new Described(source, source.info().toBuilder().attach(shown).build())
        : source;
  }

  Image psfImage() {
    Optional<Psf> psf = estimate == null ? Optional.of(recipe.psf()) : estimate.psf();
    return PsfImages.draw(
        recipe.blur(),
        psf.orElse(PsfImages.POINT),
        input.info(),
        List.of(),
        SampleType.FLOAT32,
        notice -> {});
  }

  @Nullable FileBlur found(Job job) {
    return estimate == null ? null : FileBlur.of(estimate, showedCurve(), job);
  }
}
