package org.acutance.imagej;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.internal.Kernels;

/** A PSF sampled for a whole image, so that every crop of it is blurred alike. */
record SampledPsf(List<Image> channels) implements Psf {
  /** Fails at once if the PSF does not suit the image. */
  static SampledPsf of(Psf psf, ImageInfo whole, Consumer<String> notices) {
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
  Grid extent() {
    return new Grid(greatest(Grid::width), greatest(Grid::height), greatest(Grid::depth));
  }

  private int greatest(ToIntFunction<Grid> side) {
    return channels.stream().map(psf -> psf.info().grid()).mapToInt(side).max().orElseThrow();
  }
}
