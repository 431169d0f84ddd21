package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.Whittle.Assumption.FALLING;

import java.util.function.DoubleUnaryOperator;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/**
 * Shrinks a kernel towards its centre of mass, within its planes. A PSF that is too wide draws
 * rings and halos, where one that is too narrow only leaves some blur.
 */
final class Narrowing {
  private static final double STEP = 0.95;
  private static final int MOST_STEPS = 16;

  /** The search ends after so many steps that gain nothing. */
  private static final int PATIENCE = 4;

  /** The log-likelihood that a narrower kernel must gain. */
  private static final double LEAST_GAIN = 75;

  /** What it can lose by chance. */
  private static final double CHANCE = 20;

  /** The share of the frequencies that must show the floor. The noise of a JPEG has none. */
  private static final double LEAST_FLOOR = 0.25;

  private static final int MOST_STEPS_TO_THE_BOUND = 10;
  private static final int STEPS_BELOW_THE_BOUND = 4;

  private Narrowing() {}

  /** The share of its width at which a kernel fits a picture that it does not fit now; or 1. */
  static double likeliest(
      Periodogram periodogram, Volume kernel, SpectrumFit fit, boolean inpainted) {
    double[] scene = fit.scene.on(periodogram.windows.fft);
    DoubleUnaryOperator misfit =
        share -> {
          double[] power = periodogram.windows.blurPower(of(kernel, share));
          return new Whittle(periodogram.bins(power, scene), periodogram.least, FALLING).misfit();
        };
    double share = byNulls(misfit);
    // What is left of the corners of clipped stars is sharper than a right PSF too.
    if (share < 1 || inpainted) {
      return share;
    }
    share = byFloor(periodogram, kernel);
    return share < 1 && misfit.applyAsDouble(share) < misfit.applyAsDouble(1) + CHANCE ? share : 1;
  }

  /**
   * A Gaussian has no nulls, and the picture only bounds its width: it must let the scene show down
   * to a floor of white noise. A scene is seldom as sharp as can be, so the width is set lower yet.
   */
  private static double byFloor(Periodogram periodogram, Volume kernel) {
    for (int step = 2; step <= MOST_STEPS_TO_THE_BOUND; step += 2) {
      SpectrumFit fit = new SpectrumFit(periodogram, of(kernel, Math.pow(STEP, step)));
      if (fit.shareOfMereNoise < LEAST_FLOOR) {
        break;
      }
      if (!fit.colored) {
        return Math.pow(STEP, step + STEPS_BELOW_THE_BOUND);
      }
    }
    return 1;
  }

  /** The width at which the kernel has its nulls where the picture does. */
  private static double byNulls(DoubleUnaryOperator misfit) {
    double[] misfits = new double[MOST_STEPS + 1];
    int best = 0;
    for (int step = 0; step <= Math.min(MOST_STEPS, best + PATIENCE); step++) {
      misfits[step] = misfit.applyAsDouble(Math.pow(STEP, step));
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
  static Volume of(Volume kernel, double share) {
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
