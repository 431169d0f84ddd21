package org.acutance.options.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/** A PSF as an image of its own, to be looked at or saved. */
public final class PsfImages {
  /** Large enough to cut no usual PSF. */
  private static final Grid ROOMY = new Grid(1024, 1024, 256);

  private PsfImages() {}

  /**
   * An image to sample on when there is none, with the channels and voxels that the options of
   * {@link PsfOptions} speak of.
   *
   * @param measured the first image that {@code psf} names, if any
   */
  public static ImageInfo standIn(Map<String, String> options, @Nullable ImageInfo measured) {
    ImageInfo.Builder standIn = ImageInfo.of(ROOMY).toBuilder();
    if (measured != null) {
      int files = options.getOrDefault("psf", "").split(PsfOptions.FILE_SEPARATOR, -1).length;
      int own = measured.channels() - (measured.hasAlpha() ? 1 : 0);
      return standIn.channels(files > 1 ? files : own).calibration(measured.calibration()).build();
    }
    if (!options.getOrDefault("voxel-size", ",").contains(",")) {
      standIn.grid(Region.plane(ROOMY, 0).grid());
    }
    return standIn.channels(PsfOptions.channelsOf(options)).build();
  }

  /**
   * The PSF for an image, with one channel if all are the same. In floats each channel sums to 1;
   * in integers its peak fills the range.
   *
   * @param size {@code W[,H[,D]]} to cut or pad it to, or empty for its own size
   */
  public static Image draw(
      Psf psf,
      ImageInfo target,
      Calibration voxel,
      String size,
      SampleType type,
      Consumer<String> notices) {
    List<Volume> kernels = new ArrayList<>();
    for (int channel = 0; channel < target.channels() - (target.hasAlpha() ? 1 : 0); channel++) {
      kernels.add(Kernels.of(psf, target, channel, notices));
    }
    boolean alike =
        kernels.stream().allMatch(k -> Arrays.equals(k.values(), kernels.get(0).values()));
    Grid grid = grid(size, kernels);
    Image image =
        Image.blank(
            ImageInfo.of(grid).toBuilder()
                .channels(alike ? 1 : kernels.size())
                .calibration(voxel)
                .sampleType(type)
                .build());
    for (int channel = 0; channel < image.info().channels(); channel++) {
      Grid own = kernels.get(channel).grid();
      Grid kept =
          new Grid(
              Math.min(own.width(), grid.width()),
              Math.min(own.height(), grid.height()),
              Math.min(own.depth(), grid.depth()));
      Volume part =
          Volume.read(
              Image.of(own, kernels.get(channel).toFloats()), 0, 0, aroundOrigin(kept, own));
      double sum = Kernels.checkedSum(part);
      double peak = Arrays.stream(part.values()).max().orElseThrow();
      Vectors.scale(
          type == SampleType.FLOAT32 ? 1 / sum : type.max() / peak, part.values(), part.values());
      image.write(channel, 0, aroundOrigin(kept, grid), part.toFloats());
    }
    return image;
  }

  private static Grid grid(String size, List<Volume> kernels) {
    int depth = greatest(kernels, Grid::depth);
    if (size.isEmpty()) {
      return new Grid(greatest(kernels, Grid::width), greatest(kernels, Grid::height), depth);
    }
    if (!size.matches("[1-9]\\d{0,4}([,x][1-9]\\d{0,4}){0,2}")) {
      throw new IllegalArgumentException(
          "size must be WIDTH[,HEIGHT[,DEPTH]], each from 1 to 99999, not '" + size + "'");
    }
    int[] sides = Arrays.stream(size.split("[,x]")).mapToInt(Integer::parseInt).toArray();
    return new Grid(sides[0], sides[sides.length > 1 ? 1 : 0], sides.length > 2 ? sides[2] : depth);
  }

  private static int greatest(List<Volume> kernels, ToIntFunction<Grid> side) {
    return kernels.stream().map(Volume::grid).mapToInt(side).max().orElseThrow();
  }

  private static Region aroundOrigin(Grid part, Grid whole) {
    int x = whole.width() / 2 - part.width() / 2;
    int y = whole.height() / 2 - part.height() / 2;
    return new Region(x, y, whole.depth() / 2 - part.depth() / 2, part);
  }
}
