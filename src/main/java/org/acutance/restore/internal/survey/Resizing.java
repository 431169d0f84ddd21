package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.Whittle.Assumption.FALLING;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;

/**
 * Scales a kernel about its centre of mass, within its planes. A PSF that is too wide draws rings
 * and halos. One that is too narrow does harm only if it has nulls, and only then is it widened.
 */
final class Resizing {
  private static final double STEP = 0.95;
  private static final int MOST_STEPS = 16;
  private static final int MOST_STEPS_WIDER = 6;

  /** What each step must gain, so that of widths that fit alike the nearest is taken. */
  private static final double TOLL = 3;

  /** The log-likelihood that a narrower kernel must gain; twice that if the noise is white. */
  private static final double LEAST_GAIN = 70;

  /** A kernel that was widened wrongly does more harm, so it must gain more. */
  private static final double TIMES_TO_WIDEN = 1.4;

  /** What it can lose by chance. */
  private static final double CHANCE = 20;

  /** The share of the frequencies that must show the floor. The noise of a JPEG has none. */
  private static final double LEAST_FLOOR = 0.25;

  /** A disk's first side lobe has 0.13, and those of a Gaussian that was cut off far less. */
  private static final double LEAST_SIDE_LOBE = 0.02;

  private static final int MOST_STEPS_TO_THE_BOUND = 10;
  private static final int STEPS_BELOW_THE_BOUND = 4;

  private Resizing() {}

  /** The share of its width at which a kernel fits a picture that it does not fit now; or 1. */
  static double likeliest(
      Periodogram periodogram, Volume kernel, SpectrumFit fit, boolean inpainted) {
    double[] scene = fit.scene.on(periodogram.windows.fft);
    DoubleUnaryOperator misfit =
        share -> {
          double[] power = periodogram.windows.blurPower(of(kernel, share));
          return new Whittle(periodogram.bins(power, scene), periodogram.least, FALLING).misfit();
        };
    boolean nulls = hasNulls(kernel);
    double leastGain = fit.colored ? LEAST_GAIN : 2 * LEAST_GAIN;
    DoubleSupplier byNulls = () -> byNulls(misfit, leastGain, nulls ? -MOST_STEPS_WIDER : 0);
    // What is left of the corners of clipped stars is sharper than a right PSF too.
    DoubleSupplier byFloor =
        () -> {
          double share = fit.colored && !inpainted ? byFloor(periodogram, kernel) : 1;
          return share < 1 && misfit.applyAsDouble(share) < misfit.applyAsDouble(1) + CHANCE
              ? share
              : 1;
        };
    double share = (nulls ? byNulls : byFloor).getAsDouble();
    if (share > 1) {
      SpectrumFit wider = new SpectrumFit(periodogram, of(kernel, share));
      return periodogram.fillsTheNullsOf(fit.blurPower, wider) ? share : 1;
    }
    return share != 1 ? share : (nulls ? byFloor : byNulls).getAsDouble();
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
  private static double byNulls(DoubleUnaryOperator misfit, double leastGain, int firstStep) {
    Map<Integer, Double> costs = new HashMap<>();
    ToDoubleFunction<Integer> cost =
        step ->
            costs.computeIfAbsent(
                step, key -> misfit.applyAsDouble(Math.pow(STEP, key)) + TOLL * Math.abs(key));
    Comparator<Integer> byCost = Comparator.comparingDouble(cost);
    int coarse =
        Stream.iterate(firstStep, step -> step <= MOST_STEPS, step -> step + 2)
            .min(byCost)
            .orElseThrow();
    int best =
        Stream.of(Math.max(firstStep, coarse - 1), coarse, coarse + 1).min(byCost).orElseThrow();
    double least = cost.applyAsDouble(best);
    if (least > cost.applyAsDouble(0) - (best < 0 ? TIMES_TO_WIDEN : 1) * leastGain) {
      return 1;
    }
    // A longer streak also explains a scene with a grain, but only nulls make a narrow trough.
    if (best < 0
        && Math.min(cost.applyAsDouble(best - 2), cost.applyAsDouble(best + 2))
            < least + LEAST_GAIN / 2) {
      return 1;
    }
    double before = cost.applyAsDouble(best - 1) - least;
    double after = cost.applyAsDouble(best + 1) - least;
    double between = before > 0 && after > 0 ? (before - after) / (before + after) / 2 : 0;
    return Math.pow(STEP, best + between);
  }

  /** The kernel at a share of its width, with the same sum. Its grid grows if it is widened. */
  static Volume of(Volume kernel, double share) {
    if (share == 1) {
      return kernel;
    }
    Volume roomy = share < 1 ? kernel : padded(kernel, share);
    Grid grid = roomy.grid();
    Volume acrossX = along(roomy, 1, grid.width(), share);
    return along(acrossX, grid.width(), grid.height(), share);
  }

  /** A plane amid zeros, with its origin still in the middle. */
  private static Volume padded(Volume kernel, double share) {
    Grid grid = kernel.grid();
    int x = (int) Math.ceil((share - 1) * grid.width());
    int y = (int) Math.ceil((share - 1) * grid.height());
    Volume padded = Volume.zeros(new Grid(grid.width() + 2 * x, grid.height() + 2 * y, 1));
    for (int row = 0; row < grid.height(); row++) {
      int to = padded.grid().index(x, y + row, 0);
      System.arraycopy(kernel.values(), row * grid.width(), padded.values(), to, grid.width());
    }
    return padded;
  }

  /** Each pixel becomes a box of another width, which is shared among the pixels under it. */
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
    Volume resized = Volume.zeros(kernel.grid());
    for (int i = 0; i < values.length; i++) {
      int position = i / stride % length;
      double start = centre + share * (position - centre);
      for (int under = Math.max(0, (int) start); under < Math.min(length, start + share); under++) {
        double overlap = Math.min(under + 1, start + share) - Math.max(under, start);
        resized.values()[i + (under - position) * stride] += overlap / share * values[i];
      }
    }
    return resized;
  }
}
