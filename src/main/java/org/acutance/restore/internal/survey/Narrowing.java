package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.Whittle.Assumption.FALLING;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/**
 * Shrinks a kernel towards its centre of mass, within its planes. A PSF that is too wide draws
 * rings and halos, where one that is too narrow only leaves some blur.
 */
public final class Narrowing {
  private static final double STEP = 0.95;
  private static final int MOST_STEPS = 16;

  /** The search ends after so many steps that gain nothing. */
  private static final int PATIENCE = 4;

  /** The log-likelihood that a narrower kernel must gain. Right ones have been seen to lose 30. */
  private static final double LEAST_GAIN = 75;

  private Narrowing() {}

  /** The share of its width at which a kernel has its nulls where the picture does; or 1. */
  static double likeliest(Periodogram periodogram, Volume kernel, SceneSpectrum roughly) {
    double[] scene = roughly.on(periodogram.windows.fft);
    double[] misfits = new double[MOST_STEPS + 1];
    int best = 0;
    for (int step = 0; step <= Math.min(MOST_STEPS, best + PATIENCE); step++) {
      double[] power = periodogram.windows.blurPower(of(kernel, Math.pow(STEP, step)));
      misfits[step] =
          new Whittle(periodogram.bins(power, scene), periodogram.least, FALLING).misfit();
      best = misfits[step] < misfits[best] ? step : best;
      if (misfits[step] > misfits[best] + LEAST_GAIN) {
        break;
      }
    }
    if (misfits[best] > misfits[0] - LEAST_GAIN) {
      return 1;
    }
    double before = misfits[best - 1] - misfits[best];
    double after = best < MOST_STEPS ? misfits[best + 1] - misfits[best] : before;
    return Math.pow(STEP, best + (before - after) / (before + after) / 2);
  }

  /** The kernel at a share of its width, on the same grid and with the same sum. */
  public static Volume of(Volume kernel, double share) {
    if (share == 1) {
      return kernel;
    }
    Grid grid = kernel.grid();
    Volume acrossX = along(kernel, 1, grid.width(), share);
    return along(acrossX, grid.width(), grid.height(), share);
  }

  /** Each pixel becomes a narrower box, which falls on one pixel or two. */
  private static Volume along(Volume kernel, int stride, int length, double share) {
    double[] values = kernel.values();
    double sum = 0;
    double moment = 0;
    for (int i = 0; i < values.length; i++) {
      int position = i / stride % length;
      sum += Math.abs(values[i]);
      moment += Math.abs(values[i]) * (position + 0.5);
    }
    double centre = moment / sum;
    Volume narrowed = Volume.zeros(kernel.grid());
    for (int i = 0; i < values.length; i++) {
      int position = i / stride % length;
      double start = centre + share * (position - centre);
      int first = (int) start;
      double beyond = first == length - 1 ? 0 : Math.max(0, (start + share - first - 1) / share);
      int at = i + (first - position) * stride;
      narrowed.values()[at] += (1 - beyond) * values[i];
      if (beyond > 0) {
        narrowed.values()[at + stride] += beyond * values[i];
      }
    }
    return narrowed;
  }
}
