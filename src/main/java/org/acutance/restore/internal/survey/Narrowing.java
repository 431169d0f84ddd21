package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.Whittle.Assumption.FALLING;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.linalg.internal.Vectors;

/**
 * Shrinks a kernel towards its centre of mass, within its planes. A PSF that is too wide draws
 * rings and halos, where one that is too narrow only leaves some blur.
 */
final class Narrowing {
  private static final double STEP = 0.95;
  private static final int MOST_STEPS = 16;

  /** What each step must gain, so that of widths that fit alike the widest is taken. */
  private static final double TOLL = 3;

  /** The log-likelihood that a narrower kernel must gain; twice that if the noise is white. */
  private static final double LEAST_GAIN = 70;

  /** What it can lose by chance. */
  private static final double CHANCE = 20;

  /** The share of the frequencies that must show the floor. The noise of a JPEG has none. */
  private static final double LEAST_FLOOR = 0.25;

  /** A disk's first side lobe has 0.13, and those of a Gaussian that was cut off far less. */
  private static final double LEAST_SIDE_LOBE = 0.02;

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
    DoubleSupplier byNulls = () -> byNulls(misfit, fit.colored ? LEAST_GAIN : 2 * LEAST_GAIN);
    // What is left of the corners of clipped stars is sharper than a right PSF too.
    DoubleSupplier byFloor =
        () -> {
          double share = fit.colored && !inpainted ? byFloor(periodogram, kernel) : 1;
          return share < 1 && misfit.applyAsDouble(share) < misfit.applyAsDouble(1) + CHANCE
              ? share
              : 1;
        };
    boolean nulls = hasNulls(kernel);
    double share = (nulls ? byNulls : byFloor).getAsDouble();
    return share < 1 ? share : (nulls ? byFloor : byNulls).getAsDouble();
  }

  /** Whether the power that a plane kernel passes rises again along either axis. */
  private static boolean hasNulls(Volume kernel) {
    int width = kernel.grid().width();
    double[] values = kernel.values();
    for (IntUnaryOperator position : List.<IntUnaryOperator>of(i -> i % width, i -> i / width)) {
      double[] spread = new double[Math.max(width, kernel.grid().height())];
      for (int i = 0; i < values.length; i++) {
        spread[position.applyAsInt(i)] += values[i];
      }
      Fft fft = new Fft(Fft.fastGrid(new Grid(4 * spread.length, 1, 1)));
      double[] transfer = fft.transferFunction(Arrays.copyOf(spread, fft.grid().size()));
      double lowest = Double.POSITIVE_INFINITY;
      for (int k = 0; k < fft.frequencies(); k++) {
        double gain = Math.hypot(transfer[2 * k], transfer[2 * k + 1]) / transfer[0];
        lowest = Math.min(lowest, gain);
        if (gain > lowest + LEAST_SIDE_LOBE) {
          return true;
        }
      }
    }
    return false;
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

  /**
   * The width at which the kernel has its nulls where the picture does. Widths in between can fit
   * worse than the given one, so the whole range is scanned.
   */
  private static double byNulls(DoubleUnaryOperator misfit, double leastGain) {
    IntToDoubleFunction cost = step -> misfit.applyAsDouble(Math.pow(STEP, step)) + TOLL * step;
    double[] costs = Vectors.filled(MOST_STEPS + 2, Double.POSITIVE_INFINITY);
    int coarse = 0;
    for (int step = 0; step <= MOST_STEPS; step += 2) {
      costs[step] = cost.applyAsDouble(step);
      coarse = costs[step] < costs[coarse] ? step : coarse;
    }
    int best = coarse;
    for (int step = Math.abs(coarse - 1); step <= coarse + 1; step += 2) {
      costs[step] = cost.applyAsDouble(step);
      best = costs[step] < costs[best] ? step : best;
    }
    if (costs[best] > costs[0] - leastGain) {
      return 1;
    }
    double before = costs[best - 1] - costs[best];
    double after = best <= MOST_STEPS ? costs[best + 1] - costs[best] : before;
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
