package org.acutance.imagej.internal.pixels;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.internal.Centred;
import org.acutance.imaging.internal.blur.Kernels;

/** A PSF sampled for a whole image, so that every crop of it is blurred alike. */
public record SampledPsf(List<Image> channels) implements Psf {
  /** Fails at once if the PSF does not suit the image. */
  public static SampledPsf of(Psf psf, ImageInfo whole, Consumer<String> notices) {
    SampledPsf sampled =
        new SampledPsf(
            IntStream.range(0, whole.channels())
                .mapToObj(channel -> psf.sample(whole, channel, notices))
                .toList());
    for (int channel = 0; channel < whole.channels(); channel++) {
      Kernels.of(sampled, whole, channel, notices);
    }
    return sampled;
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    return channels.get(channel);
  }

  /** The least grid that holds the PSF of any channel. */
  public Grid extent() {
    return Centred.extent(channels);
  }

  /** No more of each PSF than fits a grid around its origin. */
  public SampledPsf cutTo(Grid largest) {
    return new SampledPsf(channels.stream().map(psf -> Centred.crop(psf, largest)).toList());
  }
}
