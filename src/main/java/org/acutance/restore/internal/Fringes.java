package org.acutance.restore.internal;

import java.util.Arrays;
import java.util.BitSet;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;

/**
 * Removes the coloured speckle and fringes that come of restoring red, green and blue apart.
 *
 * <p>Within a small patch of a photograph, colour is nearly a linear function of brightness (He,
 * Sun and Tang, "Guided Image Filtering"). What departs from that is kept only where its blurred
 * image stands out from the noise, which is where the input shows it.
 */
final class Fringes {
  /** An orthonormal basis: brightness, red against blue, and green against both. */
  private static final double[][] AXES = {
    {1 / Math.sqrt(3), 1 / Math.sqrt(3), 1 / Math.sqrt(3)},
    {1 / Math.sqrt(2), 0, -1 / Math.sqrt(2)},
    {1 / Math.sqrt(6), -2 / Math.sqrt(6), 1 / Math.sqrt(6)}
  };

  private static final int PATCH_REACH = 2;
  private static final int EVIDENCE_REACH = 3;

  /** Brightness guides colour where it varies by more than this many noise variances. */
  private static final double LEAST_GUIDE = 10;

  /** What has less than this share of the noise's variance when blurred is removed whole. */
  private static final double UNSEEN = 0.5;

  /** Merged fluorescence channels have as much detail on each axis. Photographs have far less. */
  private static final double MOST_COLOUR_DETAIL = 0.6;

  private final Grid grid;
  private final Blur blur;
  private final double variance;

  Fringes(Grid grid, Volume kernel, double noise) {
    this.grid = grid;
    blur = Blur.of(kernel, grid, Boundary.UNKNOWN);
    variance = noise * noise + Double.MIN_NORMAL;
  }

  /** Changes the three planes in place, but for some pixels. None goes below its plane's least. */
  void removeFrom(float[][] rgb, BitSet spared) {
    double[] brightness = along(AXES[0], rgb);
    double[][] colours = {along(AXES[1], rgb), along(AXES[2], rgb)};
    if (detail(colours[0]) + detail(colours[1]) > MOST_COLOUR_DETAIL * detail(brightness)) {
      return;
    }
    Arrays.setAll(colours, axis -> unseen(unguided(colours[axis], brightness)));
    for (int channel = 0; channel < rgb.length; channel++) {
      float[] plane = rgb[channel];
      float least = Float.POSITIVE_INFINITY;
      for (float sample : plane) {
        least = Math.min(least, sample);
      }
      for (int i = spared.nextClearBit(0); i < plane.length; i = spared.nextClearBit(i + 1)) {
        double fringe = AXES[1][channel] * colours[0][i] + AXES[2][channel] * colours[1][i];
        plane[i] = Math.max(least, (float) (plane[i] - fringe));
      }
    }
  }

  private static double[] along(double[] axis, float[][] rgb) {
    double[] plane = new double[rgb[0].length];
    Arrays.setAll(plane, i -> axis[0] * rgb[0][i] + axis[1] * rgb[1][i] + axis[2] * rgb[2][i]);
    return plane;
  }

  private double detail(double[] plane) {
    double[] detail = mean(plane, EVIDENCE_REACH);
    Vectors.addScaled(plane, -1, detail, detail);
    return Vectors.dot(detail, detail);
  }

  /** What is left of a colour by its local regression on brightness. */
  private double[] unguided(double[] colour, double[] brightness) {
    double[] level = mean(brightness, PATCH_REACH);
    double[] offset = mean(colour, PATCH_REACH);
    double[] squares = mean(product(brightness, brightness), PATCH_REACH);
    double[] slope = mean(product(brightness, colour), PATCH_REACH);
    for (int i = 0; i < slope.length; i++) {
      double spread = Math.max(0, squares[i] - level[i] * level[i]);
      slope[i] = (slope[i] - level[i] * offset[i]) / (spread + LEAST_GUIDE * variance);
      offset[i] -= slope[i] * level[i];
    }
    double[] slopes = mean(slope, PATCH_REACH);
    double[] left = mean(offset, PATCH_REACH);
    Arrays.setAll(left, i -> colour[i] - slopes[i] * brightness[i] - left[i]);
    return left;
  }

  /** The part of a pattern that the blur and the noise would hide. */
  private double[] unseen(double[] pattern) {
    double[] blurred = new double[pattern.length];
    blur.apply(blur.extend(pattern), blurred);
    double[] power = mean(product(blurred, blurred), EVIDENCE_REACH);
    Arrays.setAll(power, i -> pattern[i] / Math.max(1, power[i] / (UNSEEN * variance)));
    return power;
  }

  private static double[] product(double[] a, double[] b) {
    double[] product = new double[a.length];
    Vectors.multiply(a, b, product);
    return product;
  }

  /** The mean over the square around each pixel, as far as that lies in the plane. */
  private double[] mean(double[] plane, int reach) {
    int width = grid.width();
    double[] means = new double[plane.length];
    double[] columns = new double[width];
    for (int y = 0; y < grid.height(); y++) {
      int top = Math.max(0, y - reach);
      int bottom = Math.min(grid.height(), y + reach + 1);
      Arrays.fill(columns, 0);
      for (int row = top; row < bottom; row++) {
        for (int x = 0; x < width; x++) {
          columns[x] += plane[x + row * width];
        }
      }
      for (int x = 0; x < width; x++) {
        int left = Math.max(0, x - reach);
        int right = Math.min(width, x + reach + 1);
        double sum = 0;
        for (int i = left; i < right; i++) {
          sum += columns[i];
        }
        means[x + y * width] = sum / ((right - left) * (bottom - top));
      }
    }
    return means;
  }
}
