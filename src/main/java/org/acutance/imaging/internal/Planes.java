package org.acutance.imaging.internal;

import java.util.Arrays;
import java.util.function.IntConsumer;
import java.util.function.IntToDoubleFunction;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;

/**
 * Numbers on a grid in single precision, with an array for each plane: so loops along z read every
 * array at the same index, and no array is too large for the heap's young space.
 */
public final class Planes {
  /** The most values that a quantile looks at. The count is odd, so no column is favoured. */
  private static final int QUANTILE_SAMPLES = 20_001;

  private final Grid grid;
  private final float[][] planes;

  public Planes(Grid grid) {
    this.grid = grid;
    planes = new float[grid.depth()][grid.width() * grid.height()];
  }

  public Grid grid() {
    return grid;
  }

  /** Plane z, or the nearest one if there is none. */
  public float[] at(int z) {
    return planes[Math.max(0, Math.min(planes.length - 1, z))];
  }

  public float[][] arrays() {
    return planes;
  }

  /** Runs a task for each z, on all threads. */
  public void forEach(IntConsumer task) {
    Parallel.tasks(planes.length, (z, worker) -> task.accept(z));
  }

  /** Adds up a term for each z, on all threads. */
  public double sum(IntToDoubleFunction term) {
    double[] terms = new double[planes.length];
    forEach(z -> terms[z] = term.applyAsDouble(z));
    return Vectors.sum(terms);
  }

  public void fill(float value) {
    forEach(z -> Arrays.fill(planes[z], value));
  }

  public void copyFrom(Planes other) {
    forEach(z -> System.arraycopy(other.planes[z], 0, planes[z], 0, planes[z].length));
  }

  /** Copies out the plane of a region that lies z planes into it. */
  public float[] crop(Region region, int z, float[] out) {
    int width = region.grid().width();
    for (int y = 0; y < region.grid().height(); y++) {
      int from = (region.y() + y) * grid.width() + region.x();
      System.arraycopy(planes[region.z() + z], from, out, y * width, width);
    }
    return out;
  }

  /** The value that a share of the finite ones lie below, from a sample; or NaN. */
  public float quantile(double share) {
    int area = planes[0].length;
    float[] sample = new float[(int) Math.min(grid.voxels(), QUANTILE_SAMPLES)];
    int count = 0;
    for (int i = 0; i < sample.length; i++) {
      long index = i * grid.voxels() / sample.length;
      float value = planes[(int) (index / area)][(int) (index % area)];
      if (Float.isFinite(value)) {
        sample[count++] = value;
      }
    }
    Arrays.sort(sample, 0, count);
    return count == 0 ? Float.NaN : sample[(int) (share * (count - 1))];
  }
}
