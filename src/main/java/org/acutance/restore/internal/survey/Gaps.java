package org.acutance.restore.internal.survey;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/** Gives unobserved samples a plausible value for the models to start from. */
public final class Gaps {
  private Gaps() {}

  /**
   * Interpolates over samples that are not finite: along rows, then what is left along columns and
   * slices. Returns 1 for each sample that was finite and 0 for the others.
   */
  public static double[] fill(Volume volume) {
    double[] values = volume.values();
    double[] mask = new double[values.length];
    boolean complete = true;
    for (int i = 0; i < values.length; i++) {
      boolean finite = Double.isFinite(values[i]);
      mask[i] = finite ? 1 : 0;
      complete &= finite;
    }
    if (complete) {
      return mask;
    }
    Grid grid = volume.grid();
    int stride = 1;
    for (int length : new int[] {grid.width(), grid.height(), grid.depth()}) {
      for (int line = 0; line < values.length / length; line++) {
        interpolate(values, line / stride * stride * length + line % stride, stride, length);
      }
      stride *= length;
    }
    for (int i = 0; i < values.length; i++) {
      values[i] = Double.isFinite(values[i]) ? values[i] : 0;
    }
    return mask;
  }

  private static void interpolate(double[] values, int start, int stride, int length) {
    int known = -1;
    for (int next = 0; next <= length; next++) {
      if (next < length && !Double.isFinite(values[start + next * stride])) {
        continue;
      }
      if (known >= 0 || next < length) {
        double left = values[start + (known >= 0 ? known : next) * stride];
        double right = next < length ? values[start + next * stride] : left;
        for (int i = known + 1; i < next; i++) {
          values[start + i * stride] = left + (right - left) * (i - known) / (next - known);
        }
      }
      known = next;
    }
  }
}
