package org.acutance.restore.internal.estimate;

import org.acutance.imaging.Grid;
import org.acutance.linalg.internal.Vectors;

/** The differences of a patch along x and along y, which are about as strong at all frequencies. */
final class Gradients {
  /** The share of each side that the taper takes to rise. */
  private static final double RAMP = 0.2;

  /** The variance, in squared steps of frequency, by which the taper smears a spectrum. */
  static final double SMEAR = 1 / (16 * RAMP * (1 - 1.25 * RAMP));

  private Gradients() {}

  /** Those within a frame at the first corner of the values' grid, and zeros around it. */
  static double[][] of(double[] values, Grid grid, Grid frame) {
    double[][] gradients = new double[2][grid.size()];
    for (int y = 0; y < frame.height() - 1; y++) {
      for (int x = 0, i = y * grid.width(); x < frame.width() - 1; x++, i++) {
        gradients[0][i] = values[i + 1] - values[i];
        gradients[1][i] = values[i + grid.width()] - values[i];
      }
    }
    return gradients;
  }

  /**
   * The two spectra on a plane, tapered, and scaled so that white gradients show their variance.
   */
  static double[][] spectra(double[] values, Grid grid, Grid frame, Plane plane) {
    double[][] gradients = of(values, grid, frame);
    double[] alongX = taper(frame.width() - 1);
    double[] alongY = taper(frame.height() - 1);
    double[] tapered = new double[plane.grid.size()];
    for (int axis = 0; axis < 2; axis++) {
      for (int y = 0; y < alongY.length; y++) {
        for (int x = 0; x < alongX.length; x++) {
          tapered[x + y * plane.grid.width()] =
              alongX[x] * alongY[y] * gradients[axis][x + y * grid.width()];
        }
      }
      gradients[axis] = plane.transform(tapered);
    }
    return gradients;
  }

  static double[] taper(int length) {
    double[] taper = new double[length];
    for (int i = 0; i < length; i++) {
      double fromEdge = Math.min(i + 0.5, length - i - 0.5) / length;
      taper[i] = Math.pow(Math.sin(Math.PI / 2 * Math.min(1, fromEdge / RAMP)), 2);
    }
    Vectors.scale(1 / Vectors.norm(taper), taper, taper);
    return taper;
  }
}
