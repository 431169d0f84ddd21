package org.acutance.imagej.internal.macro;

import ij.ImagePlus;
import java.util.Optional;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imagej.internal.pixels.SampledPsf;
import org.acutance.imagej.internal.pixels.Selection;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.internal.Optics;
import org.acutance.options.internal.PsfFamily;
import org.acutance.options.internal.PsfImages;
import org.acutance.options.internal.PsfOptions;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.restore.BlurEstimate;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;

/**
 * The blur of an open image: as the options give it, or as it is estimated within the selection.
 *
 * @param psf a point if no blur was found
 */
public record ImageBlur(SampledPsf psf, Optional<BlurEstimate> estimate) {
  public static boolean isEstimated(Options options) {
    return options.has(PsfFamily.ESTIMATE.key())
        || options.get("blur").equalsIgnoreCase("estimate");
  }

  /** Refuses options that ask for an estimate. */
  public static ImageBlur given(ImagePlus image, Options options, Monitor monitor) {
    BlurOptions blur = new BlurOptions(options, monitor::notice);
    return new ImageBlur(blur.sample(new PixelSource(image).info()), Optional.empty());
  }

  public static ImageBlur of(ImagePlus image, Options options, Monitor monitor) {
    if (!isEstimated(options)) {
      return given(image, options, monitor);
    }
    PixelSource source = new PixelSource(image);
    BlurOptions blur = new BlurOptions(options, monitor::notice);
    PsfOptions parsed = blur.parse(blur.flags(Optics.of(source.info())));
    ImageSource selected = new Selection(image).box(source);
    Transfer transfer = SettingsOptions.parse(options.given()).transfer();
    BlurEstimate estimate = parsed.estimate(selected, transfer, monitor);
    Psf psf = estimate.psf().orElse(PsfImages.POINT);
    return new ImageBlur(SampledPsf.of(psf, source.info(), monitor::notice), Optional.of(estimate));
  }

  /** Whether none was found, so that the image is best left as it is. */
  public boolean isAbsent() {
    return estimate.isPresent() && estimate.get().psf().isEmpty();
  }

  public Settings adapt(Settings settings) {
    return estimate.map(found -> found.adapt(settings)).orElse(settings);
  }

  /** What was estimated, with the macro keys that give it again. */
  public Optional<String> found() {
    String light = adapt(Settings.defaults()).transfer() == Transfer.SRGB ? " --transfer srgb" : "";
    return estimate
        .map(blur -> blur + (blur.flags().isEmpty() ? "" : ": " + blur.flags() + light))
        .map(text -> text.replaceAll("--(\\S+) ", "$1="));
  }
}
