package org.acutance.imaging.internal.fft;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Floats;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Scratch;

/**
 * Circular convolution with one kernel on a 3-D grid, in single precision. Values are arrays of
 * planes that fill a region of the grid: input is padded with zeros, output is cropped, and rows
 * and planes outside cost nothing. Use from one thread at a time.
 *
 * <p>JTransforms does the rows, and a {@link SheafFft} the other two axes. The spectrum is kept in
 * bands of a few ky, each with an array for every z, so that a band stays in cache while it is
 * transformed along z, filtered and transformed back.
 */
public final class StackConvolution {
  /** Lines in a sheaf: enough to pay for starting a vector loop, few enough to stay in cache. */
  private static final int SHEAF_LINES = 384;

  private final Grid grid;
  private final int columns;

  /** The planes in a sheaf along y, and the ky in a band. */
  private final int together;

  private final SheafFft alongY;
  private final SheafFft alongZ;
  private final Scratch<Workspace> workspaces;
  private final Sheaf[] bands;
  private final Sheaf[] transfer;

  private static final class Sheaf {
    final float[][] re;
    final float[][] im;

    Sheaf(int length, int lines) {
      re = new float[length][lines];
      im = new float[length][lines];
    }

    void clearOutside(int first, int count) {
      for (int j = 0; j < re.length; j++) {
        if (j < first || j >= first + count) {
          Arrays.fill(re[j], 0);
          Arrays.fill(im[j], 0);
        }
      }
    }

    void copy(int j, int from, Sheaf other, int otherJ, int to, int lines) {
      System.arraycopy(re[j], from, other.re[otherJ], to, lines);
      System.arraycopy(im[j], from, other.im[otherJ], to, lines);
    }
  }

  private record Workspace(RealRows rows, Sheaf sheaf) {}

  /** The kernel fills a {@linkplain #fastGrid fast grid}, and its origin is the first corner. */
  public StackConvolution(Grid grid, float[][] kernel) {
    this.grid = grid;
    columns = grid.width() / 2 + 1;
    together = Math.max(1, Math.round((float) SHEAF_LINES / columns));
    alongY = new SheafFft(grid.height());
    alongZ = new SheafFft(grid.depth());
    workspaces =
        new Scratch<>(
            () ->
                new Workspace(
                    new RealRows(grid.width()), new Sheaf(grid.height(), together * columns)));
    transfer = newBands();
    forwardPlanes(kernel, Region.all(grid), transfer);
    // The rows' transform doubles both the kernel and the values.
    float factor = 0.25f / grid.size();
    Parallel.tasks(
        transfer.length,
        (index, worker) -> {
          Sheaf band = transfer[index];
          alongZ.forward(band.re, band.im, band.re[0].length);
          for (int z = 0; z < grid.depth(); z++) {
            Floats.scale(factor, band.re[z]);
            Floats.scale(factor, band.im[z]);
          }
        });
    bands = newBands();
  }

  /** The smallest grid that holds the given one and can be convolved on. */
  public static Grid fastGrid(Grid least) {
    return new Grid(
        LineFft.fastLength(least.width()),
        SheafFft.fastLength(least.height()),
        SheafFft.fastLength(least.depth()));
  }

  /** Convolves with the kernel, or with its mirror image for the adjoint. */
  public void apply(float[][] in, Region from, boolean adjoint, float[][] out, Region to) {
    forwardPlanes(in, from, bands);
    Parallel.tasks(
        bands.length,
        (index, worker) -> {
          Sheaf band = bands[index];
          Sheaf gains = transfer[index];
          band.clearOutside(from.z(), from.grid().depth());
          alongZ.forward(band.re, band.im, band.re[0].length);
          for (int z = 0; z < grid.depth(); z++) {
            // Exchanging the parts of a number conjugates what it is multiplied by.
            multiply(
                adjoint ? band.im[z] : band.re[z],
                adjoint ? band.re[z] : band.im[z],
                gains.re[z],
                gains.im[z]);
          }
          alongZ.inverse(band.re, band.im, band.re[0].length);
        });
    inversePlanes(out, to);
  }

  private Sheaf[] newBands() {
    Sheaf[] all = new Sheaf[groups(grid.height())];
    Arrays.setAll(all, band -> new Sheaf(grid.depth(), together * columns));
    return all;
  }

  private int groups(int count) {
    return (count + together - 1) / together;
  }

  private void forwardPlanes(float[][] planes, Region region, Sheaf[] spectrum) {
    int height = region.grid().height();
    workspaces.tasks(
        groups(planes.length),
        (workspace, group) -> {
          Sheaf sheaf = workspace.sheaf;
          int first = group * together;
          int count = Math.min(together, planes.length - first);
          for (int p = 0; p < count; p++) {
            for (int y = 0; y < height; y += 2) {
              int a = region.y() + y;
              int b = y + 1 < height ? a + 1 : a;
              workspace.rows.load(planes[first + p], region, y);
              workspace.rows.separate(
                  sheaf.re[a], sheaf.im[a], sheaf.re[b], sheaf.im[b], p * columns);
            }
          }
          sheaf.clearOutside(region.y(), height);
          alongY.forward(sheaf.re, sheaf.im, count * columns);
          for (int p = 0; p < count; p++) {
            for (int ky = 0; ky < grid.height(); ky++) {
              sheaf.copy(
                  ky,
                  p * columns,
                  spectrum[ky / together],
                  region.z() + first + p,
                  ky % together * columns,
                  columns);
            }
          }
        });
  }

  private void inversePlanes(float[][] planes, Region region) {
    int height = region.grid().height();
    workspaces.tasks(
        groups(planes.length),
        (workspace, group) -> {
          Sheaf sheaf = workspace.sheaf;
          int first = group * together;
          int count = Math.min(together, planes.length - first);
          for (int p = 0; p < count; p++) {
            for (int ky = 0; ky < grid.height(); ky++) {
              bands[ky / together].copy(
                  region.z() + first + p, ky % together * columns, sheaf, ky, p * columns, columns);
            }
          }
          alongY.inverse(sheaf.re, sheaf.im, count * columns);
          for (int p = 0; p < count; p++) {
            for (int y = 0; y < height; y += 2) {
              int a = region.y() + y;
              int b = y + 1 < height ? a + 1 : a;
              workspace.rows.combine(
                  sheaf.re[a], sheaf.im[a], sheaf.re[b], sheaf.im[b], p * columns);
              workspace.rows.store(planes[first + p], region, y);
            }
          }
        });
  }

  private static void multiply(float[] re, float[] im, float[] gainRe, float[] gainIm) {
    for (int i = 0; i < re.length; i++) {
      float real = re[i];
      float imaginary = im[i];
      re[i] = real * gainRe[i] - imaginary * gainIm[i];
      im[i] = real * gainIm[i] + imaginary * gainRe[i];
    }
  }
}
