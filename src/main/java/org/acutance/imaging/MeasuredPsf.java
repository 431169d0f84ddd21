package org.acutance.imaging;

import java.util.function.Consumer;
import org.acutance.imaging.internal.Volume;

/** A PSF given as an image. */
final class MeasuredPsf implements Psf {
  private final Image image;

  MeasuredPsf(ImageSource source) {
    image = Image.copyOf(source);
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    int own = Psfs.indexForChannel(image.info().channels(), target, channel);
    return PsfGrids.toImage(
        PsfGrids.trim(Volume.read(image, own, 0, Region.all(image.info().grid()))));
  }
}
