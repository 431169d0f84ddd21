package org.acutance.imaging.internal.basis;

import static org.acutance.imaging.internal.basis.PatchDct.BANDS;
import static org.acutance.imaging.internal.basis.PatchDct.SIDE;

import java.util.Arrays;
import org.acutance.imaging.Grid;

/**
 * One thread's window on a {@link PatchDct}: the coefficients of one row of patches at a time, as
 * it moves down a plane. Each image row is transformed along x once, and waits in a ring until the
 * last patch that covers it has passed.
 */
final class PatchRows {
  /** The coefficients, by band and x. */
  final double[][] bands;

  /** By kx, then by row of the patch, oldest first. */
  private final double[][][] ring;

  private final double[][] columns;
  private final double[][] alongX = new double[SIDE][];
  private final double[] line;
  private final int width;

  PatchRows(Grid grid) {
    width = grid.width();
    bands = new double[BANDS][width];
    ring = new double[SIDE][SIDE][width];
    columns = new double[SIDE][width];
    line = new double[width];
  }

  /** Takes in the row that starts here, which becomes the last row of the patches. */
  void pushRow(double[] values, int start) {
    rotateRing();
    for (int dx = 0; dx < SIDE; dx++) {
      shift(values, start, dx, columns[dx]);
    }
    for (int kx = 0; kx < SIDE; kx++) {
      alongX[kx] = ring[kx][SIDE - 1];
    }
    RowDct.analyze(columns, alongX, 0);
  }

  /** Fills {@link #bands} from the rows pushed last. */
  void analyze() {
    for (int kx = 0; kx < SIDE; kx++) {
      RowDct.analyze(ring[kx], bands, SIDE * kx);
    }
  }

  /** Moves one row down, and adds the patches that have these coefficients. */
  void pushPatches(double[][] coefficients) {
    rotateRing();
    for (int kx = 0; kx < SIDE; kx++) {
      RowDct.synthesize(coefficients, SIDE * kx, ring[kx]);
    }
  }

  /** Adds the first row of the patches pushed last, which no later patch covers, to the values. */
  void addFinishedRow(double factor, double[] values, int start) {
    for (int kx = 0; kx < SIDE; kx++) {
      alongX[kx] = ring[kx][0];
      Arrays.fill(columns[kx], 0);
    }
    RowDct.synthesize(alongX, 0, columns);
    double[] sum = bands[0];
    System.arraycopy(values, start, sum, 0, width);
    for (int dx = 0; dx < SIDE; dx++) {
      shift(columns[dx], 0, -dx, line);
      RowDct.add(factor, line, sum);
    }
    System.arraycopy(sum, 0, values, start, width);
  }

  void addRow(double[] values, int start, double[] sum) {
    System.arraycopy(values, start, line, 0, width);
    RowDct.add(1, line, sum);
  }

  /** Divides a row of the values by the mean over a patch's width of these sums over its height. */
  void divideByRunningSum(double[] sums, double[] values, int start) {
    for (int dx = 0; dx < SIDE; dx++) {
      shift(sums, 0, -dx, columns[dx]);
    }
    System.arraycopy(values, start, line, 0, width);
    divide(line, columns[0], columns[1], columns[2], columns[3]);
    System.arraycopy(line, 0, values, start, width);
  }

  private static void divide(double[] row, double[] a, double[] b, double[] c, double[] d) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= BANDS / (a[i] + b[i] + c[i] + d[i]);
    }
  }

  private void rotateRing() {
    for (double[][] rows : ring) {
      double[] oldest = rows[0];
      for (int i = 1; i < SIDE; i++) {
        rows[i - 1] = rows[i];
      }
      rows[SIDE - 1] = oldest;
    }
  }

  private void shift(double[] values, int start, int left, double[] out) {
    int by = Math.floorMod(left, width);
    System.arraycopy(values, start + by, out, 0, width - by);
    System.arraycopy(values, start, out, width - by, by);
  }
}
