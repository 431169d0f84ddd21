package org.acutance.imagej.internal.dialog;

import ij.ImagePlus;
import java.awt.Rectangle;
import java.awt.image.BufferedImage;
import java.util.List;
import org.acutance.imagej.internal.dialog.Preview.Place;
import org.acutance.imagej.internal.macro.ImageBlur;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.Crop;
import org.acutance.imagej.internal.pixels.PixelSink;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imagej.internal.pixels.SampledPsf;
import org.acutance.imagej.internal.pixels.Selection;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.report.internal.Numbers;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;

/**
 * What a preview works on: the middle of the selection or the image, in the plane on display, with
 * some of its surroundings. Making one shows the PSF and the patch as it is.
 */
public final class PreviewPatch {
  /** A 3-D blur needs the slices around the patch too, so the patch is smaller. */
  private static final int SIDE_IN_3D = Preview.SIDE / 4;

  private static final int GREATEST_MARGIN = 16;
  private static final int GREATEST_MARGIN_IN_SLICES = 8;

  /** The time goes with the size of the patch plus that of the PSF, and a widefield one is huge. */
  private static final Grid LARGEST_PSF_IN_3D =
      new Grid(2 * GREATEST_MARGIN + 1, 2 * GREATEST_MARGIN + 1, 2 * GREATEST_MARGIN_IN_SLICES + 1);

  private final PixelSource source;
  private final Preview preview;
  private final SampledPsf psf;
  private final Crop input;
  private final Region shown;

  public PreviewPatch(ImagePlus image, Options options, Preview preview) {
    this(image, ImageBlur.given(image, options, preview).psf(), preview);
  }

  public PreviewPatch(ImagePlus image, SampledPsf psf, Preview preview) {
    this.preview = preview;
    source = new PixelSource(image);
    this.psf = psf;
    Grid kernel = psf.extent();
    Selection selection = new Selection(image);
    Rectangle patch = selection.bounds();
    int side = kernel.depth() > 1 ? SIDE_IN_3D : Preview.SIDE;
    patch.translate(Math.max(0, patch.width - side) / 2, Math.max(0, patch.height - side) / 2);
    patch.setSize(Math.min(side, patch.width), Math.min(side, patch.height));

    Rectangle box = new Rectangle(patch);
    box.grow(GREATEST_MARGIN, GREATEST_MARGIN);
    box = box.intersection(new Rectangle(image.getWidth(), image.getHeight()));
    int slice = image.getZ() - 1;
    int reach = Math.min(kernel.depth() / 2, GREATEST_MARGIN_IN_SLICES);
    int first = Math.max(0, slice - reach);
    int slices = Math.min(image.getNSlices(), slice + reach + 1) - first;
    Region around = new Region(box.x, box.y, first, new Grid(box.width, box.height, slices));
    input = new Crop(source, around, image.getT() - 1, 1);
    shown =
        new Region(
            patch.x - box.x,
            patch.y - box.y,
            slice - first,
            new Grid(patch.width, patch.height, 1));

    PsfPictures.thumbnail(psf.channels().get(image.getC() - 1), preview);
    boolean all = patch.width == image.getWidth() && patch.height == image.getHeight();
    show(Place.LEFT, input, "Before");
    if (!selection.isAll()) {
      preview.notice("Only the selection will change. Deselect to process the whole image");
    } else if (!all) {
      preview.notice("This is the centre. Select another area to preview it");
    }
  }

  public SampledPsf psf() {
    return psf;
  }

  public ImageSource input() {
    return input;
  }

  /** Restores the patch, and shows the result. */
  public List<Run> restore(Settings settings, String caption) {
    SampledPsf core = psf.extent().depth() > 1 ? psf.cutTo(LARGEST_PSF_IN_3D) : psf;
    if (!core.extent().equals(psf.extent())) {
      preview.notice("For speed, the preview leaves out the PSF's outer parts");
    }
    Image result = Image.blank(input.info());
    List<Run> runs =
        Restorer.of(core, adapt(settings))
            .restore(input.inLightOfWhole(psf, settings), result, null, preview);
    showResult(result, caption);
    return runs;
  }

  /** The settings for the patch. A part of a periodic image is not periodic. */
  public Settings adapt(Settings settings) {
    Grid whole = source.info().grid();
    Grid part = input.box().grid();
    boolean all =
        part.width() == whole.width()
            && part.height() == whole.height()
            && (psf.extent().depth() == 1 || part.depth() == whole.depth());
    return all ? settings : settings.withBoundary(Boundary.UNKNOWN);
  }

  /** Shows what was made of {@link #input}, in the colours and contrast of the source. */
  public void showResult(ImageSource result, String caption) {
    show(Place.RIGHT, result, caption);
  }

  private void show(Place place, ImageSource patch, String caption) {
    PixelSink sink = new PixelSink(source, shown.grid(), 1, "");
    Crop.copy(Crop.of(patch, shown), sink, Monitor.SILENT);
    ImagePlus plane = sink.toImage("", (channel, slice, frame) -> null);
    int channel = source.image().getC();
    plane.setPositionWithoutUpdate(channel, 1, 1);
    BufferedImage picture = plane.getBufferedImage();
    double dimming = sink.dimming(channel - 1);
    preview.show(
        place,
        picture,
        caption + (dimming > 1 ? " (dimmed " + Numbers.significant(dimming, 2) + " times)" : ""));
  }
}
