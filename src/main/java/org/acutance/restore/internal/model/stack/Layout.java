package org.acutance.restore.internal.model.stack;

import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.fft.StackConvolution;

/**
 * The grids of a solve. The unknown scene is the frame with a margin, from which light falls in.
 * The FFT's grid adds a gap, which keeps light from wrapping around. Both are far narrower than a
 * widefield PSF: what comes from beyond is a smooth haze, which the margin stands in for.
 *
 * <pre>
 * | margin |      frame      | margin | gap |
 * </pre>
 *
 * @param frame its place in the scene
 */
record Layout(Region frame, Grid scene, Grid fft) {
  private static final int MARGIN_ACROSS = 22;
  private static final int MARGIN_ALONG = 8;
  private static final int GAP_ACROSS = 12;
  private static final int GAP_ALONG = 16;

  /** A row's end borders on the next row's start, which must not be inside the frame. */
  private static final int LEAST_MARGIN = 2;

  /** For a kernel whose light reaches so many voxels along each axis. */
  static Layout of(Grid frame, int reachX, int reachY, int reachZ) {
    int x = margin(reachX, MARGIN_ACROSS);
    int y = margin(reachY, MARGIN_ACROSS);
    int z = margin(reachZ, MARGIN_ALONG);
    Grid scene = new Grid(frame.width() + 2 * x, frame.height() + 2 * y, frame.depth() + 2 * z);
    Grid least =
        new Grid(
            scene.width() + gap(reachX - x, GAP_ACROSS),
            scene.height() + gap(reachY - y, GAP_ACROSS),
            scene.depth() + gap(reachZ - z, GAP_ALONG));
    return new Layout(new Region(x, y, z, frame), scene, StackConvolution.fastGrid(least));
  }

  /** The largest that a kernel on this grid can have. */
  static Layout atMost(Grid frame, Grid kernel) {
    return of(frame, kernel.width() / 2, kernel.height() / 2, kernel.depth() / 2);
  }

  private static int margin(int reach, int most) {
    return Math.max(LEAST_MARGIN, Math.min(reach, most));
  }

  private static int gap(int uncovered, int most) {
    return Math.max(0, Math.min(uncovered, most));
  }
}
