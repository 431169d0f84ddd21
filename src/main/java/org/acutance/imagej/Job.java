package org.acutance.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import java.util.Map;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.ImageBlur;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.macro.SelectionMacro;
import org.acutance.imagej.internal.pixels.Crop;
import org.acutance.imagej.internal.pixels.PixelSink;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imagej.internal.pixels.SampledPsf;
import org.acutance.imagej.internal.pixels.Selection;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.options.internal.PsfImages;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Reference;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/** The steps that the commands on an image share: its selection and blur in, a new image out. */
final class Job {
  private final Options options;
  private final Monitor monitor;
  private final PixelSource source;
  private final Selection selection;
  private final String selecting;
  private final SampledPsf psf;

  Job(ImagePlus image, Options options, Monitor monitor) {
    this(image, options, ImageBlur.given(image, options, monitor).psf(), monitor);
  }

  Job(ImagePlus image, Options options, SampledPsf psf, Monitor monitor) {
    this.options = options;
    this.monitor = monitor;
    source = new PixelSource(image);
    selection = new Selection(image);
    selecting = SelectionMacro.of(image.getRoi());
    this.psf = psf;
  }

  PixelSource source() {
    return source;
  }

  Selection selection() {
    return selection;
  }

  SampledPsf psf() {
    return psf;
  }

  /** The sharp image that the options name, if any. */
  @Nullable Reference reference() {
    if (!options.has("reference")) {
      return null;
    }
    ImageSource sharp = BlurOptions.imageOrFile(options.get("reference"));
    Quality.requireSameShape(source.info(), sharp.info());
    return Reference.of(sharp);
  }

  /** The part of the source that the selection depends on. */
  Crop input(Boundary boundary) {
    return selection.surroundings(source, psf.extent(), boundary);
  }

  /** Takes what is made of the input, and completes the result with the unselected pixels. */
  ImageSink output(Crop input, ImageSink result) {
    return input.into(selection.over(source, result, monitor));
  }

  ImagePlus finish(PixelSink result, String suffix) {
    return finish(result, suffix, source::label);
  }

  ImagePlus finish(PixelSink result, String suffix, PixelSink.Labels labels) {
    if (result.clipped() > 0) {
      monitor.notice(
          "clipped "
              + Numbers.count(result.clipped(), "value")
              + " to the result's type; depth=32 keeps them");
    }
    return withOverlay(result.toImage(Display.title(source.image(), suffix), labels));
  }

  /** Records in a result how it was made. */
  void sign(ImagePlus result, Command command, Map<String, ?> facts) {
    result.setProperty("Info", Provenance.of(command, selecting, options, facts));
  }

  /** An image of the source's size whose values are not intensities, on its own display range. */
  ImagePlus plain(Image values, String suffix) {
    ImagePlus image = Display.wrap(Display.title(source.image(), suffix), values);
    image.setCalibration(source.image().getCalibration());
    return withOverlay(image);
  }

  /** The PSF, on the source's voxels. */
  ImagePlus psfImage() {
    Image drawn = PsfImages.draw(psf, source.info());
    ImagePlus image = Display.wrap(Display.title(source.image(), "PSF"), drawn);
    image.setCalibration(source.image().getCalibration());
    image.getCalibration().disableDensityCalibration();
    return image;
  }

  private ImagePlus withOverlay(ImagePlus result) {
    Overlay overlay = source.image().getOverlay();
    if (overlay != null) {
      result.setOverlay(overlay.duplicate());
      result.setHideOverlay(source.image().getHideOverlay());
    }
    return result;
  }
}
