package org.acutance.restore.internal.model.adaptive;

import static org.acutance.imaging.internal.basis.PatchDct.BANDS;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.model.Prior;
import org.acutance.restore.internal.survey.Levels;

/**
 * The penalty sum of w (Wx)^2 / 2 over all patch coefficients. A weight is the noise variance over
 * the variance expected of its coefficient: the pilot's square, plus a share of what the pilot may
 * have missed, which is larger in a busy patch than in a flat one.
 */
final class PatchPrior implements Prior {
  private static final double WEIGHT = 0.8;
  private static final double MISSED_WHERE_FLAT = 0.03;
  private static final double MISSED_WHERE_BUSY = 0.3;

  /** About so many patches are looked at to find a band's typical weight. */
  private static final int SAMPLED_PATCHES = 1 << 14;

  private final PatchDct patches;
  private final Fft fft;
  private final double[] pilot;
  private final double[] bandErrors;
  private final double patchError;
  private final double noise;

  PatchPrior(PatchDct patches, Fft fft, double[] pilot, Forecast forecast, double strength) {
    this.patches = patches;
    this.fft = fft;
    this.pilot = pilot;
    bandErrors = forecast.bandErrors;
    patchError = (BANDS - 1) * forecast.error * forecast.error;
    noise = WEIGHT * strength * forecast.patchVariance;
  }

  @Override
  public void addProduct(double[] x, double[] out) {
    patches.addEdited(x, pilot, (bands, guide, spare, start) -> weigh(bands, guide, spare), out);
  }

  @Override
  public double norm() {
    double[] largest = new double[BANDS];
    Arrays.setAll(largest, band -> band == 0 ? 0 : noise / (MISSED_WHERE_FLAT * bandErrors[band]));
    return Vectors.maxAbs(PatchDct.spectrum(largest, fft));
  }

  /** Each band gets the square of its mean root weight, which lies between flat and busy parts. */
  @Override
  public void addSpectrum(double[] gains) {
    Grid grid = fft.grid();
    int rows = grid.height() * grid.depth();
    int sampledRows = Math.min(rows, Math.max(16, SAMPLED_PATCHES / grid.width()));
    double[][] weights = new double[BANDS][grid.width()];
    double[] spare = new double[grid.width()];
    double[] typical = new double[BANDS];
    for (int sample = 0; sample < sampledRows; sample++) {
      int row = (int) (sample * Levels.GOLDEN_STEP % 1 * rows);
      Arrays.stream(weights).forEach(band -> Arrays.fill(band, 1));
      weigh(weights, patches.rowOfPatches(pilot, row % grid.height(), row / grid.height()), spare);
      for (int band = 0; band < BANDS; band++) {
        for (double weight : weights[band]) {
          typical[band] += Math.sqrt(weight);
        }
      }
    }
    Arrays.setAll(typical, band -> Math.pow(typical[band] / sampledRows / grid.width(), 2));
    Vectors.addScaled(gains, 1, PatchDct.spectrum(typical, fft), gains);
  }

  private void weigh(double[][] bands, double[][] guide, double[] missed) {
    Arrays.fill(missed, 0);
    for (int band = 1; band < BANDS; band++) {
      addSquares(guide[band], missed);
    }
    energyToMissedShare(missed, patchError);
    Arrays.fill(bands[0], 0);
    for (int band = 1; band < BANDS; band++) {
      weigh(bands[band], guide[band], missed, bandErrors[band], noise);
    }
  }

  private static void addSquares(double[] row, double[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += row[i] * row[i];
    }
  }

  private static void energyToMissedShare(double[] row, double halfway) {
    for (int i = 0; i < row.length; i++) {
      row[i] = MISSED_WHERE_FLAT + MISSED_WHERE_BUSY * row[i] / (row[i] + halfway);
    }
  }

  private static void weigh(
      double[] row, double[] guide, double[] missed, double error, double noise) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= noise / (guide[i] * guide[i] + error * missed[i]);
    }
  }
}
