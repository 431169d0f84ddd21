package org.acutance.restore.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Levels;

/**
 * The most telling part of an image's most telling plane, as the mean of its colours, and scaled to
 * span about 1. Its size is bounded, and so is that of the patches that are cut from it.
 */
final class Field {
  private static final Grid LARGEST = new Grid(1536, 1536, 1);
  private static final int WIDEST_BLUR = 127;
  private static final int PATCHES_PER_AXIS = 12;

  private static final int USUAL_PATCH = 256;
  private static final int PATCH_IN_KERNELS = 6;

  /** A field up to so many times as wide as a patch is taken whole. */
  private static final double SLACK = 1.3;

  private static final int QUANTILE_SAMPLES = 1 << 13;

  private final Volume picture;
  private final Detail detail;
  private final int widestBlur;

  private Field(Volume picture, int wholeSide) {
    double widest = Math.min(wholeSide / 5.0, 2.25 * Math.sqrt(wholeSide));
    widestBlur = (int) Math.min(widest, WIDEST_BLUR);
    this.picture = picture;
    double[] values = picture.values();
    int count = Math.min(values.length, QUANTILE_SAMPLES);
    double[] sorted = new double[count];
    Arrays.setAll(sorted, i -> values[(int) (i * Levels.GOLDEN_STEP % 1 * values.length)]);
    Arrays.sort(sorted);
    double range = sorted[count - 1 - count / 200] - sorted[count / 200];
    range = range > 0 ? range : Vectors.maxAbs(values);
    Vectors.scale(range > 0 ? 1 / range : 1, values, values);
    detail = new Detail(picture);
  }

  static Field of(ImageSource source, Tracker tracker) {
    Grid whole = source.info().grid();
    Volume picture = Place.mostTelling(source, LARGEST, tracker).gray();
    return new Field(picture, Math.min(whole.width(), whole.height()));
  }

  /** The side of the widest blur that is looked for: 35 pixels in 256, and 120 in 3000. */
  int widestBlur() {
    return widestBlur;
  }

  /**
   * The most telling patches, which hardly overlap.
   *
   * @param zoom the side of their pixels, in the field's
   * @param kernel the side of the kernel that they must show, in their own pixels
   */
  List<Volume> patches(double zoom, int kernel, int most) {
    double side = zoom * Math.max(USUAL_PATCH, PATCH_IN_KERNELS * kernel);
    Grid whole = picture.grid();
    Grid grid =
        new Grid(
            whole.width() < SLACK * side ? whole.width() : (int) side,
            whole.height() < SLACK * side ? whole.height() : (int) side,
            1);
    List<Region> regions = Place.spread(grid, Region.all(whole), PATCHES_PER_AXIS);
    double[] worths = regions.stream().mapToDouble(detail::of).toArray();
    List<Region> chosen = new ArrayList<>();
    for (int i :
        IntStream.range(0, worths.length)
            .boxed()
            .sorted(Comparator.comparingDouble(at -> -worths[at]))
            .toList()) {
      Region region = regions.get(i);
      if (chosen.size() < most && chosen.stream().allMatch(other -> areApart(region, other))) {
        chosen.add(region);
      }
    }
    Grid zoomed = new Grid((int) (grid.width() / zoom), (int) (grid.height() / zoom), 1);
    return chosen.stream()
        .map(picture::crop)
        .map(patch -> zoom == 1 ? patch : Shapes.resampled(patch, zoom, zoomed))
        .toList();
  }

  private static boolean areApart(Region a, Region b) {
    return 4 * Math.abs(a.x() - b.x()) > 3 * a.grid().width()
        || 4 * Math.abs(a.y() - b.y()) > 3 * a.grid().height();
  }
}
