package org.acutance.imaging;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.stat.descriptive.rank.Median;

/** The picture of a bead, with its background and wherever it lies, as a source for a PSF. */
final class Bead {
  private static final double SIGMAS_PER_MEDIAN_DEVIATION = 1.4826;

  /** Smoothed light this many sigmas above the background is the bead's, if it touches the bead. */
  private static final double SIGNIFICANT_SIGMAS = 2;

  /** Without noise a bead would have no end, so it ends at this share of its peak. */
  private static final double FAINTEST = 1e-5;

  /** The share of the peak from which a voxel counts towards a PSF's outline. */
  private static final double BRIGHT = 0.1;

  /** In voxels. Programs disagree by one on the centre of an even side. */
  private static final double OFF_CENTRE = 1.5;

  /** The farthest voxel of a spot, in radii of a disk of the same area. */
  private static final double ROUND = 1.35;

  private final Grid grid;
  private final double[] values;

  Bead(Volume picture) {
    grid = picture.grid();
    values = picture.values();
  }

  /** The brightest bead alone, on a background of zero, with its centre on the origin. */
  Volume cleaned() {
    double[] smooth = smoothed();
    double background = median(onRim(values));
    double[] deviations = Arrays.stream(onRim(smooth)).map(v -> Math.abs(v - background)).toArray();
    double floor =
        background + SIGNIFICANT_SIGMAS * SIGMAS_PER_MEDIAN_DEVIATION * median(deviations);
    int peak = brightest(smooth);
    if (smooth[peak] - background <= 3 * (floor - background)) {
      throw new IllegalArgumentException("no bead stands out from the background of the PSF image");
    }
    double edge = Math.max(floor, background + FAINTEST * (smooth[peak] - background));
    Volume bead = Volume.zeros(grid);
    connected(smooth, peak, edge).stream()
        .forEach(i -> bead.values()[i] = Math.max(0, values[i] - background));
    double half = (smooth[peak] + background) / 2;
    int[] core = connected(smooth, peak, half).stream().toArray();
    return Resampling.of(bead, centre(smooth, core, half), new double[] {1, 1, 1});
  }

  /** What is wrong with the picture if it is used as a PSF without cleaning. */
  Optional<String> fault() {
    double floor = darkestCorner();
    int peak = brightest(values);
    if (hasBackground(floor, values[peak])) {
      return Optional.of("the PSF seems to lie on a background, which will spoil the result");
    }
    int[] bright = above(floor + BRIGHT * (values[peak] - floor));
    double level = (floor + values[peak]) / 2;
    double[] centre = centre(values, above(level), level);
    boolean spot = isSpot(bright, centre, position(peak, 2));
    for (int axis = 0; axis < 3; axis++) {
      int origin = side(axis) / 2;
      double offset = Math.abs(centre[axis] - origin);
      // The peak of a trail of shake lies anywhere along it, but the trail spans the origin.
      if (offset > OFF_CENTRE && (axis == 2 || spot || !spans(bright, axis))) {
        return Optional.of(
            "the PSF's peak is "
                + Math.round(offset)
                + (axis == 2 ? " slices" : " pixels")
                + " off centre, which will shift the result");
      }
    }
    return Optional.empty();
  }

  /**
   * Whether much of the light is a level floor under a narrow peak. A kernel that is cut short,
   * such as a box or a disk, is bright at its rim too, but has no such peak.
   */
  private boolean hasBackground(double floor, double peak) {
    if (floor * values.length <= 0.1 * Vectors.sum(values)) {
      return false;
    }
    double median = median(values);
    return floor > median / 2 && peak - median > 10 * Math.abs(median - floor) + 0.1 * median;
  }

  /** Whether the bright voxels of a slice fill a round patch about a centre. */
  private boolean isSpot(int[] bright, double[] centre, int slice) {
    var radii =
        Arrays.stream(bright)
            .filter(i -> position(i, 2) == slice)
            .mapToDouble(i -> Math.hypot(position(i, 0) - centre[0], position(i, 1) - centre[1]))
            .summaryStatistics();
    return radii.getMax() <= ROUND * Math.sqrt((double) radii.getCount() / Math.PI);
  }

  private boolean spans(int[] voxels, int axis) {
    var span = Arrays.stream(voxels).map(i -> position(i, axis)).summaryStatistics();
    return span.getMin() <= side(axis) / 2 + 1 && span.getMax() >= side(axis) / 2 - 1;
  }

  private int[] above(double level) {
    return indices().filter(i -> values[i] > level).toArray();
  }

  /** The least mean of the corners of the middle slice, which a PSF's own light hardly reaches. */
  private double darkestCorner() {
    Volume picture = new Volume(grid, values);
    Grid corner = new Grid(Math.max(1, grid.width() / 8), Math.max(1, grid.height() / 8), 1);
    double darkest = Double.POSITIVE_INFINITY;
    for (int x : new int[] {0, grid.width() - corner.width()}) {
      for (int y : new int[] {0, grid.height() - corner.height()}) {
        Volume patch = picture.crop(new Region(x, y, grid.depth() / 2, corner));
        darkest = Math.min(darkest, Vectors.sum(patch.values()) / corner.size());
      }
    }
    return darkest;
  }

  /** The centroid of the light that some voxels hold above a level. */
  private double[] centre(double[] picture, int[] core, double level) {
    double light = Arrays.stream(core).mapToDouble(i -> picture[i] - level).sum();
    double[] centre = new double[3];
    Arrays.setAll(
        centre,
        axis ->
            Arrays.stream(core).mapToDouble(i -> (picture[i] - level) * position(i, axis)).sum()
                / light);
    return centre;
  }

  /** The voxels above a level that can be reached from a start through others above it. */
  private BitSet connected(double[] smooth, int start, double level) {
    BitSet reached = new BitSet(smooth.length);
    int[] queue = new int[smooth.length];
    int[] end = {0};
    IntConsumer visit =
        i -> {
          if (smooth[i] > level && !reached.get(i)) {
            reached.set(i);
            queue[end[0]++] = i;
          }
        };
    visit.accept(start);
    for (int next = 0; next < end[0]; next++) {
      for (int axis = 0; axis < 3; axis++) {
        visit.accept(neighbour(queue[next], axis, -1));
        visit.accept(neighbour(queue[next], axis, 1));
      }
    }
    return reached;
  }

  /** The means of three voxels along each axis, in which a hot pixel no longer outshines a bead. */
  private double[] smoothed() {
    double[] smooth = values;
    for (int axis = 0; axis < 3; axis++) {
      double[] rough = smooth;
      smooth = new double[values.length];
      for (int i = 0; i < smooth.length; i++) {
        smooth[i] = (rough[neighbour(i, axis, -1)] + rough[i] + rough[neighbour(i, axis, 1)]) / 3;
      }
    }
    return smooth;
  }

  /** The values on the four sides. The top and bottom slices hold the bead's defocused light. */
  private double[] onRim(double[] picture) {
    return indices()
        .filter(i -> isAtEnd(i, 0) || isAtEnd(i, 1))
        .mapToDouble(i -> picture[i])
        .toArray();
  }

  private boolean isAtEnd(int index, int axis) {
    return position(index, axis) == 0 || position(index, axis) == side(axis) - 1;
  }

  /** The next voxel along an axis, or the voxel itself at the edge. */
  private int neighbour(int index, int axis, int direction) {
    int position = position(index, axis) + direction;
    return position < 0 || position >= side(axis) ? index : index + direction * stride(axis);
  }

  private int position(int index, int axis) {
    return index / stride(axis) % side(axis);
  }

  private int stride(int axis) {
    return axis == 0 ? 1 : stride(axis - 1) * side(axis - 1);
  }

  private int side(int axis) {
    return switch (axis) {
      case 0 -> grid.width();
      case 1 -> grid.height();
      default -> grid.depth();
    };
  }

  private IntStream indices() {
    return IntStream.range(0, values.length);
  }

  private int brightest(double[] picture) {
    return indices().reduce(0, (a, b) -> picture[b] > picture[a] ? b : a);
  }

  private static double median(double[] values) {
    return new Median().evaluate(values);
  }
}
