package org.acutance.imaging;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;

/** A PSF given as an image. */
final class MeasuredPsf implements Psf {
  /** Voxel sizes this close differ by the rounding of a file's header. */
  private static final double SAME_SIZE = 0.01;

  /** In micrometres: 2540 dots per inch. */
  private static final double FINEST_PRINTED_DOT = 10;

  private final ImageInfo info;
  private final List<Channel> channels;

  private record Channel(Volume kernel, List<String> notices) {}

  MeasuredPsf(ImageSource source, boolean cleanBead) {
    info = source.info();
    if (info.frames() > 1) {
      throw new IllegalArgumentException(
          "the PSF has "
              + info.frames()
              + " time points: it must have one, with any depth as slices");
    }

    channels = read(source).stream().map(kernel -> prepare(kernel, cleanBead)).toList();
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    Channel own = channels.get(Psfs.indexForChannel(channels.size(), target, channel));
    own.notices().forEach(notices);
    return PsfGrids.toImage(onVoxelsOf(target, own.kernel(), notices));
  }

  /** The channels without alpha; a gray picture saved as RGB has one. */
  private static List<Volume> read(ImageSource source) {
    ImageInfo info = source.info();
    List<Volume> all =
        IntStream.range(0, info.channels() - (info.hasAlpha() ? 1 : 0))
            .mapToObj(channel -> Volume.read(source, channel, 0, Region.all(info.grid())))
            .toList();
    boolean gray =
        info.isRgb() && all.stream().allMatch(v -> Arrays.equals(v.values(), all.get(0).values()));
    return gray ? all.subList(0, 1) : all;
  }

  private static Channel prepare(Volume stored, boolean cleanBead) {
    Kernels.checkedSum(stored);
    List<String> notices = new ArrayList<>();
    Volume picture = CornerOrigin.centred(stored);
    if (picture != stored) {
      notices.add("the PSF had its origin in the corner, as FFT code saves it, and was centred");
    }
    Bead bead = new Bead(picture);
    if (cleanBead) {
      return new Channel(PsfGrids.trim(bead.cleaned()), notices);
    }
    bead.fault()
        .ifPresent(
            fault -> notices.add(fault + ": if it is the picture of a bead, use --clean-bead"));
    return new Channel(PsfGrids.trim(picture), notices);
  }

  private Volume onVoxelsOf(ImageInfo target, Volume kernel, Consumer<String> notices) {
    Calibration from = voxel(info.calibration()).orElse(null);
    Calibration to = voxel(target.calibration()).orElse(null);
    if (from == null || to == null) {
      return kernel;
    }
    Grid grid = kernel.grid();
    boolean deep = grid.depth() > 1 && target.grid().depth() > 1;
    boolean alongZ = deep && info.isPixelDepthKnown() && target.isPixelDepthKnown();
    if (deep && !alongZ) {
      notices.accept(
          info.isPixelDepthKnown()
              ? "the image states no Z step, so the PSF's slices are used as they are: give --voxel-size if the step is not "
                  + Lengths.rounded(from.pixelDepth())
                  + " "
                  + from.unit()
              : "the PSF states no Z step, so its slices are used as they are");
    }
    double[] steps = {
      step(from.pixelWidth(), to.pixelWidth()),
      step(from.pixelHeight(), to.pixelHeight()),
      alongZ ? step(from.pixelDepth(), to.pixelDepth()) : 1
    };
    if (Arrays.stream(steps).allMatch(step -> step == 1)) {
      return kernel;
    }
    String change =
        "from its voxels of "
            + Lengths.describe(from, alongZ)
            + " to the image's "
            + Lengths.describe(to, alongZ);
    PsfLimits.checkResampling(grid, steps, change);
    notices.accept("the PSF was resampled " + change);
    double[] origin = Arrays.stream(PsfGrids.origin(grid)).asDoubleStream().toArray();
    return PsfGrids.trim(Resampling.of(kernel, origin, steps));
  }

  /** Dots per inch or centimetre say how to print a picture, and nothing of what it shows. */
  private static Optional<Calibration> voxel(Calibration calibration) {
    boolean printers = List.of("inch", "inches", "in", "cm").contains(calibration.unit());
    return Lengths.inMicrometres(calibration)
        .filter(voxel -> !printers || voxel.pixelWidth() < FINEST_PRINTED_DOT);
  }

  private static double step(double from, double to) {
    return Math.abs(to / from - 1) <= SAME_SIZE ? 1 : to / from;
  }
}
