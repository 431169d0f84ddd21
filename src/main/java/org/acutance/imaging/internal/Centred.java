package org.acutance.imaging.internal;

import java.util.List;
import java.util.function.IntBinaryOperator;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;

/** Grids laid origin on origin. The origin of a PSF is index n/2 of each axis. */
public final class Centred {
  private Centred() {}

  /** Where a part lies within a whole. */
  public static Region region(Grid part, Grid whole) {
    return new Region(
        whole.width() / 2 - part.width() / 2,
        whole.height() / 2 - part.height() / 2,
        whole.depth() / 2 - part.depth() / 2,
        part);
  }

  /** The middle of a whole, as far as it fits a grid. */
  public static Region within(Grid whole, Grid largest) {
    return region(combine(whole, largest, Math::min), whole);
  }

  /** No more of a PSF than fits a grid. */
  public static Image crop(Image psf, Grid largest) {
    Region middle = within(psf.info().grid(), largest);
    return Image.of(middle.grid(), psf.read(0, 0, middle));
  }

  /** The least grid that holds any of these PSFs. */
  public static Grid extent(List<Image> psfs) {
    return psfs.stream()
        .map(psf -> psf.info().grid())
        .reduce((a, b) -> combine(a, b, Math::max))
        .orElseThrow();
  }

  private static Grid combine(Grid a, Grid b, IntBinaryOperator side) {
    return new Grid(
        side.applyAsInt(a.width(), b.width()),
        side.applyAsInt(a.height(), b.height()),
        side.applyAsInt(a.depth(), b.depth()));
  }
}
