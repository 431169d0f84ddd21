package org.acutance.imaging;

import java.util.Arrays;
import java.util.BitSet;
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
    return Resampling.of(
        bead, centre(smooth, peak, (smooth[peak] + background) / 2), new double[] {1, 1, 1});
  }

  /**
   * Whether much of the light is a level floor under a narrow peak. A kernel that is cut short,
   * such as a box or a disk, is bright at its rim too, but has no such peak.
   */
  boolean hasBackground() {
    double floor = darkestCorner();
    double median = median(values);
    return floor * values.length > 0.1 * Vectors.sum(values)
        && floor > median / 2
        && values[brightest(values)] - median > 10 * Math.abs(median - floor) + 0.1 * median;
  }

  /** Whether all the bright voxels lie to one side of the origin. A trail of shake spans it. */
  boolean isOffCentre() {
    double median = median(values);
    double bright = median + 0.1 * (values[brightest(values)] - median);
    for (int axis = 0; axis < 3; axis++) {
      int along = axis;
      var span =
          indices()
              .filter(i -> values[i] >= bright)
              .map(i -> position(i, along))
              .summaryStatistics();
      if (span.getMin() > side(axis) / 2 + 1 || span.getMax() < side(axis) / 2 - 1) {
        return true;
      }
    }
    return false;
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

  /** The centroid of the light above a level, around the peak. */
  private double[] centre(double[] smooth, int peak, double level) {
    BitSet core = connected(smooth, peak, level);
    double light = core.stream().mapToDouble(i -> smooth[i] - level).sum();
    double[] centre = new double[3];
    Arrays.setAll(
        centre,
        axis ->
            core.stream().mapToDouble(i -> (smooth[i] - level) * position(i, axis)).sum() / light);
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
