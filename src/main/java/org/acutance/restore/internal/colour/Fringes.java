package org.acutance.restore.internal.colour;

import java.util.BitSet;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.BoxFilter;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;

/**
 * Removes the coloured speckle and fringes that come of restoring red, green and blue apart. What
 * departs from a {@link GuidedFilter} is kept only where its blurred image stands out from the
 * noise, which is where the input shows it.
 */
public final class Fringes {
  private static final int EVIDENCE_REACH = 3;

  /** Brightness guides colour where it varies by more than this many noise variances. */
  private static final double LEAST_GUIDE = 10;

  /** What has less than this share of the noise's variance when blurred is removed whole. */
  private static final double UNSEEN = 0.5;

  /** Merged fluorescence channels have as much detail on each axis. Photographs have far less. */
  private static final double MOST_COLOUR_DETAIL = 0.3;

  private final Grid grid;
  private final Blur blur;
  private final double variance;

  public Fringes(Grid grid, Volume kernel, double noise) {
    this.grid = grid;
    blur = Blur.of(kernel, grid, Boundary.UNKNOWN);
    variance = noise * noise + Double.MIN_NORMAL;
  }

  /** Changes the three planes in place, but for some pixels. None goes below its plane's least. */
  public void removeFrom(float[][] rgb, BitSet spared) {
    Axes axes = new Axes(grid, rgb);
    if (axes.colourDetail() > MOST_COLOUR_DETAIL * axes.brightnessDetail()) {
      return;
    }
    GuidedFilter guided = new GuidedFilter(grid, axes.brightness, LEAST_GUIDE * variance);
    float[][] fringes = axes.colours;
    for (float[] colour : fringes) {
      float[] fitted = guided.predict(colour, axes.brightness);
      for (int i = 0; i < colour.length; i++) {
        colour[i] -= fitted[i];
      }
      keepUnseen(colour);
    }
    for (int channel = 0; channel < rgb.length; channel++) {
      float[] plane = rgb[channel];
      float least = Float.POSITIVE_INFINITY;
      for (float sample : plane) {
        least = Math.min(least, sample);
      }
      for (int i = spared.nextClearBit(0); i < plane.length; i = spared.nextClearBit(i + 1)) {
        double fringe =
            Axes.BASIS[1][channel] * fringes[0][i] + Axes.BASIS[2][channel] * fringes[1][i];
        plane[i] = Math.max(least, (float) (plane[i] - fringe));
      }
    }
  }

  /** Leaves the part of a pattern that the blur and the noise would hide. */
  private void keepUnseen(float[] pattern) {
    double[] blurred = new double[pattern.length];
    blur.apply(blur.extend(Volume.of(grid, pattern).values()), blurred);
    float[] power = new float[pattern.length];
    for (int i = 0; i < power.length; i++) {
      power[i] = (float) (blurred[i] * blurred[i]);
    }
    new BoxFilter(grid.width(), grid.height(), EVIDENCE_REACH).apply(power);
    for (int i = 0; i < pattern.length; i++) {
      pattern[i] = (float) (pattern[i] / Math.max(1, power[i] / (UNSEEN * variance)));
    }
  }
}
