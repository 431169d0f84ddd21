package org.acutance.options.internal;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Centred;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.linalg.internal.Vectors;

/** A PSF as an image of its own, to be looked at or saved. */
public final class PsfImages {
  /** No blur. */
  public static final Psf POINT =
      (target, channel, notices) -> Image.of(new Grid(1, 1, 1), new float[] {1});

  /** Large enough to cut no usual PSF. */
  private static final Grid ROOMY = new Grid(1024, 1024, 256);

  private PsfImages() {}

  /** Reads {@code W[,H[,D]]} as two or three sides. A width alone stands for a square. */
  public static List<Integer> sides(String text) {
    if (!text.matches("[1-9]\\d{0,4}([,x][1-9]\\d{0,4}){0,2}")) {
      throw new MalformedValueException(
          "size", "WIDTH[,HEIGHT[,DEPTH]], each from 1 to 99999", text, "");
    }
    List<Integer> sides = Stream.of(text.split("[,x]")).map(Integer::valueOf).toList();
    return sides.size() == 1 ? List.of(sides.get(0), sides.get(0)) : sides;
  }

  /**
   * An image to sample on when there is none, with the channels and voxels that the blur speaks of.
   *
   * @param stack whether it has slices even if the blur states no step between them
   * @param header tells what one of the blur's files holds
   */
  public static ImageInfo standIn(
      PsfOptions blur, boolean stack, Function<String, ImageInfo> header) {
    Grid grid = blur.isFlat(0) && !stack ? Region.plane(ROOMY, 0).grid() : ROOMY;
    ImageInfo.Builder standIn = ImageInfo.of(grid).toBuilder().channels(blur.channels());
    if (!blur.files().isEmpty()) {
      ImageInfo measured = header.apply(blur.files().get(0));
      standIn
          .calibration(measured.calibration())
          .pixelDepthKnown(measured.isPixelDepthKnown())
          .channels(blur.channels() > 1 ? blur.channels() : colours(measured));
    }
    return standIn.build();
  }

  /**
   * The PSF for an image, with one channel if all are the same. In floats each channel sums to 1;
   * in integers its peak fills the range.
   *
   * @param sides the first sides, to cut or pad it to; the others are its own
   */
  public static Image draw(
      PsfOptions blur,
      Psf psf,
      ImageInfo target,
      List<Integer> sides,
      SampleType type,
      Consumer<String> notices) {
    ImageInfo like =
        ImageInfo.of(target.grid()).toBuilder()
            .calibration(blur.voxel().orElse(target.calibration()))
            .pixelDepthKnown(
                blur.voxel().isPresent() ? !blur.isFlat(0) : target.isPixelDepthKnown())
            .sampleType(type)
            .build();
    return draw(psf, target, sides, like, notices);
  }

  /** The whole PSF, in floats and on the image's own voxels. */
  public static Image draw(Psf psf, ImageInfo target) {
    ImageInfo like =
        ImageInfo.of(target.grid()).toBuilder().calibration(target.calibration()).build();
    return draw(psf, target, List.of(), like, notice -> {});
  }

  private static Image draw(
      Psf psf, ImageInfo target, List<Integer> sides, ImageInfo like, Consumer<String> notices) {
    SampleType type = like.sampleType();
    List<Volume> all =
        IntStream.range(0, colours(target))
            .mapToObj(channel -> Kernels.of(psf, target, channel, notices))
            .toList();
    boolean alike = all.stream().allMatch(k -> Arrays.equals(k.values(), all.get(0).values()));
    List<Image> kernels =
        all.stream()
            .limit(alike ? 1 : all.size())
            .map(k -> Image.of(k.grid(), k.toFloats()))
            .toList();
    Grid own = Centred.extent(kernels);
    Grid grid =
        sides.isEmpty()
            ? own
            : new Grid(sides.get(0), sides.get(1), sides.size() > 2 ? sides.get(2) : own.depth());
    Image image = Image.blank(like.toBuilder().grid(grid).channels(kernels.size()).build());
    for (int channel = 0; channel < kernels.size(); channel++) {
      Image kept = Centred.crop(kernels.get(channel), grid);
      Volume part = Volume.read(kept, 0, 0, Region.all(kept.info().grid()));
      double factor =
          type == SampleType.FLOAT32
              ? 1 / Kernels.checkedSum(part)
              : type.max() / Arrays.stream(part.values()).max().orElseThrow();
      Vectors.scale(factor, part.values(), part.values());
      image.write(channel, 0, Centred.region(part.grid(), grid), part.toFloats());
    }
    return image;
  }

  private static int colours(ImageInfo image) {
    return image.channels() - (image.hasAlpha() ? 1 : 0);
  }
}
