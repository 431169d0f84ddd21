package org.acutance.imagej.internal.pixels;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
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
    return new Grid(greatest(Grid::width), greatest(Grid::height), greatest(Grid::depth));
  }

  /** No more of each PSF than fits a grid around its origin. */
  public SampledPsf cutTo(Grid largest) {
    return new SampledPsf(channels.stream().map(psf -> cut(psf, largest)).toList());
  }

  private static Image cut(Image psf, Grid largest) {
    Grid whole = psf.info().grid();
    Grid part =
        new Grid(
            Math.min(whole.width(), largest.width()),
            Math.min(whole.height(), largest.height()),
            Math.min(whole.depth(), largest.depth()));
    Region core =
        new Region(
            whole.width() / 2 - part.width() / 2,
            whole.height() / 2 - part.height() / 2,
            whole.depth() / 2 - part.depth() / 2,
            part);
    return Image.of(part, psf.read(0, 0, core));
  }

  private int greatest(ToIntFunction<Grid> side) {
    return channels.stream().map(psf -> psf.info().grid()).mapToInt(side).max().orElseThrow();
  }
}
