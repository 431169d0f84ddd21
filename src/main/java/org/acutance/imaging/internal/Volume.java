package org.acutance.imaging.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.linalg.internal.Require;

/** Numbers on a grid, in the precision of the solvers. A picture is a volume of depth 1. */
public final class Volume {
  private final Grid grid;
  private final double[] values;

  /** Wraps the array without copying it. */
  public Volume(Grid grid, double[] values) {
    this.grid = grid;
    this.values = Require.length(grid.size(), "a volume of " + grid, values);
  }

  public static Volume zeros(Grid grid) {
    return new Volume(grid, new double[grid.size()]);
  }

  public static Volume read(ImageSource source, int channel, int frame, Region region) {
    return of(region.grid(), source.read(channel, frame, region));
  }

  public static Volume of(Grid grid, float[] samples) {
    double[] values = new double[samples.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = samples[i];
    }
    return new Volume(grid, values);
  }

  public Grid grid() {
    return grid;
  }

  public double[] values() {
    return values;
  }

  public double get(int x, int y, int z) {
    return values[grid.index(x, y, z)];
  }

  public Volume crop(Region region) {
    Grid part = region.grid();
    Volume cropped = zeros(part);
    for (int z = 0; z < part.depth(); z++) {
      for (int y = 0; y < part.height(); y++) {
        int from = grid.index(region.x(), region.y() + y, region.z() + z);
        System.arraycopy(values, from, cropped.values, part.index(0, y, z), part.width());
      }
    }
    return cropped;
  }

  public float[] toFloats() {
    float[] samples = new float[values.length];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) values[i];
    }
    return samples;
  }
}
