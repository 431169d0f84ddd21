package org.acutance.restore.internal.model.stack;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Planes;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.StackConvolution;

/**
 * A, from the scene to the frame. The scene is made of small blobs, well inside the PSF's core, and
 * the unknowns are their heights: so no noise is made up at frequencies that the optics never pass.
 */
final class StackBlur {
  /** A blob is three taps wide. The outer ones are at most this, and half the PSF's shoulder. */
  private static final double BLOB_TAP = 0.15;

  /** Along z only what the shoulder has above this counts: most stacks are sampled coarsely. */
  private static final double COARSE_SHOULDER = 0.6;

  final Layout layout;
  final Footprint alongX;
  final Footprint alongY;
  final Footprint alongZ;
  final float blobAcross;
  final float blobAlong;

  private final StackConvolution convolution;
  private long applications;

  StackBlur(Volume kernel, Grid frame) {
    List<Footprint> footprints = Footprint.of(kernel);
    alongX = footprints.get(0);
    alongY = footprints.get(1);
    alongZ = footprints.get(2);
    layout = Layout.of(frame, alongX.reach(), alongY.reach(), alongZ.reach());
    blobAcross = (float) Math.min(BLOB_TAP, Math.min(alongX.shoulder(), alongY.shoulder()) / 2);
    blobAlong = (float) Math.min(BLOB_TAP, Math.max(0, alongZ.shoulder() - COARSE_SHOULDER) / 2);
    convolution = new StackConvolution(layout.fft(), wrapped(imageOfABlob(kernel)).arrays());
  }

  void apply(Planes scene, Planes frame) {
    applications++;
    convolution.apply(
        scene.arrays(), Region.all(layout.scene()), false, frame.arrays(), layout.frame());
  }

  void applyAdjoint(Planes frame, Planes scene) {
    applications++;
    convolution.apply(
        frame.arrays(), layout.frame(), true, scene.arrays(), Region.all(layout.scene()));
  }

  long applications() {
    return applications;
  }

  /** The picture that blobs of these heights make. */
  void render(Planes heights, Planes picture) {
    new Neighbours(heights.grid()).smooth(heights, blobAlong, blobAcross, 1, picture);
  }

  /** Only the planes that fit the FFT's grid are kept: wrapped along z, light would land amiss. */
  private Planes imageOfABlob(Volume kernel) {
    Grid own = kernel.grid();
    int half = Math.min(own.depth() / 2, (layout.fft().depth() - 1) / 2 - 1);
    Planes padded = new Planes(new Grid(own.width() + 2, own.height() + 2, 2 * half + 3));
    padded.forEach(
        z -> {
          int from = own.depth() / 2 - half + z - 1;
          if (z > 0 && z <= 2 * half + 1 && from < own.depth()) {
            copyInside(kernel, from, padded.at(z));
          }
        });
    Planes image = new Planes(padded.grid());
    render(padded, image);
    return image;
  }

  private static void copyInside(Volume kernel, int z, float[] padded) {
    Grid own = kernel.grid();
    double[] values = kernel.values();
    for (int y = 0; y < own.height(); y++) {
      int from = own.index(0, y, z);
      int to = (y + 1) * (own.width() + 2) + 1;
      for (int x = 0; x < own.width(); x++) {
        padded[to + x] = (float) values[from + x];
      }
    }
  }

  /** The kernel on the FFT's grid, with its centre in the first corner. */
  private Planes wrapped(Planes kernel) {
    Grid own = kernel.grid();
    Grid grid = layout.fft();
    int[] columns = new int[own.width()];
    Arrays.setAll(columns, x -> Math.floorMod(x - own.width() / 2, grid.width()));
    Planes wrapped = new Planes(grid);
    kernel.forEach(
        z -> {
          float[] from = kernel.at(z);
          float[] to = wrapped.at(Math.floorMod(z - own.depth() / 2, grid.depth()));
          for (int y = 0; y < own.height(); y++) {
            int row = Math.floorMod(y - own.height() / 2, grid.height()) * grid.width();
            for (int x = 0; x < columns.length; x++) {
              to[row + columns[x]] += from[y * columns.length + x];
            }
          }
        });
    return wrapped;
  }
}
