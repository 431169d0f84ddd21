package org.acutance.restore.internal.part;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;

/**
 * The separate problems of an image, and the kernel of each channel but alpha. A part is a stack if
 * its kernel is 3-D, and else a plane.
 */
public record Parts(List<Part> all, List<Volume> kernels) {
  /**
   * Samples the PSF for each channel.
   *
   * @throws IllegalArgumentException if the PSF does not suit the image
   */
  public static Parts of(ImageInfo info, Psf psf, Consumer<String> notices) {
    List<Part> all = new ArrayList<>();
    List<Volume> kernels = new ArrayList<>();
    for (int channel = 0; channel < info.channels() - (info.hasAlpha() ? 1 : 0); channel++) {
      Volume kernel = Kernels.of(psf, info, channel, notices);
      kernels.add(kernel);
      Grid grid = kernel.grid().depth() > 1 ? info.grid() : Region.plane(info.grid(), 0).grid();
      for (int frame = 0; frame < info.frames(); frame++) {
        for (int z = 0; z < info.grid().depth(); z += grid.depth()) {
          all.add(new Part(channel, frame, new Region(0, 0, z, grid)));
        }
      }
    }
    return new Parts(all, kernels);
  }

  /**
   * The parts that are restored side by side: the red, green and blue of one plane of a colour
   * picture, and otherwise each part alone.
   */
  public List<List<Part>> groups(ImageInfo info) {
    Grid first = kernels.get(0).grid();
    if (!info.isRgb()
        || first.depth() > 1
        || kernels.stream().anyMatch(kernel -> !kernel.grid().equals(first))) {
      return all.stream().map(List::of).toList();
    }
    int planes = all.size() / kernels.size();
    return IntStream.range(0, planes)
        .mapToObj(i -> List.of(all.get(i), all.get(planes + i), all.get(2 * planes + i)))
        .toList();
  }

  public Volume kernel(Part part) {
    return kernels.get(part.channel());
  }
}
