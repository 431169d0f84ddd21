package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;

/**
 * Checks a blur by measures that it was not fitted to. A sharp scene can have the spectrum of a
 * blurred one, if its edges run one way or its parts repeat.
 */
final class Witness {
  private static final int DIRECTIONS = 90;
  private static final int SCORING_STEPS = 6;

  /** The share of a blur's gain that must remain when the scene's directions are allowed for. */
  private static final double BEYOND_DIRECTIONS = 0.3;

  /**
   * The root mean square by which a scene may pass both ends of the patch's range, as its share.
   */
  private static final double MOST_EXCESS = 0.03;

  /** Noise of this deviation is imagined on a patch, to hide the blocks of a JPEG. */
  private static final double VEIL = 0.015;

  private static final double COST_OF_AN_EDGE = 0.001;

  private final Spectrum spectrum;
  private final Plane plane;
  private final Grid frame;
  private final List<double[][]> gradients;
  private final int[] directions;
  private final Volume patch;
  private final Expected unblurred;
  private final double unblurredByDirection;

  /** A blur's transfer function, and the power that is expected of the scene and of the noise. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Expected(double[] transfer, double[] signal, double[] noise) {}

  Witness(List<Volume> patches, Spectrum spectrum) {
    this.spectrum = spectrum;
    plane = spectrum.plane;
    patch = patches.get(0);
    frame = patch.grid();
    gradients =
        patches.stream().map(one -> Gradients.spectra(one.values(), frame, frame, plane)).toList();
    directions = new int[plane.frequencies];
    Arrays.setAll(directions, this::direction);
    unblurred = expected(Shapes.point(1), spectrum.soft);
    unblurredByDirection = misfitByDirection(unblurred);
  }

  boolean bearsOut(Candidate blur) {
    Expected blurred = expected(blur.kernel(), blur.fit());
    return gainBeyondDirections(blur) > BEYOND_DIRECTIONS * spectrum.gain(blur.fit())
        && misfitByPlace(blurred) < misfitByPlace(unblurred)
        && excess(blur.kernel()) < MOST_EXCESS;
  }

  /** The log-likelihood that a blur gains if the scene may have any strength in each direction. */
  double gainBeyondDirections(Candidate blur) {
    return unblurredByDirection - misfitByDirection(expected(blur.kernel(), blur.fit()));
  }

  /** Stars are far brighter than their picture and print far darker, but no scene is both. */
  private double excess(Volume kernel) {
    Plane padded = Plane.padded(frame, kernel.grid().width());
    Cartoon cartoon = new Cartoon(patch, padded);
    cartoon.solve(padded.transfer(kernel), COST_OF_AN_EDGE);
    DoubleSummaryStatistics seen = Arrays.stream(patch.values()).summaryStatistics();
    double above = 0;
    double below = 0;
    for (double value : new Volume(padded.grid, cartoon.scene).crop(Region.all(frame)).values()) {
      above += Math.pow(Math.max(0, value - seen.getMax()), 2);
      below += Math.pow(Math.max(0, seen.getMin() - value), 2);
    }
    return Math.sqrt(Math.min(above, below) / frame.size()) / (seen.getMax() - seen.getMin());
  }

  private int direction(int k) {
    double turn = Math.atan2(plane.alongX(k), plane.alongY(k)) / Math.PI;
    return (int) Math.round(DIRECTIONS * turn) % DIRECTIONS;
  }

  private Expected expected(Volume kernel, Likelihood.Fit fit) {
    double[] transfer = plane.transfer(kernel);
    double[] signal = spectrum.likelihood.smeared(Plane.power(transfer));
    double[] scene = spectrum.likelihood.scene(fit);
    Arrays.setAll(signal, k -> signal[k] * scene[k]);
    return new Expected(transfer, signal, spectrum.likelihood.noise(fit));
  }

  private double misfitByDirection(Expected under) {
    double[] signal = under.signal();
    double[] noise = under.noise();
    double[] weights = spectrum.likelihood.weights;
    double[] gains = new double[DIRECTIONS];
    Arrays.fill(gains, 1);
    for (int step = 0; step < SCORING_STEPS; step++) {
      double[] score = new double[DIRECTIONS];
      double[] information = new double[DIRECTIONS];
      for (int k = 0; k < signal.length; k++) {
        double scaled = gains[directions[k]] * signal[k];
        if (weights[k] > 0) {
          double share = scaled / (scaled + noise[k]);
          double ratio = spectrum.power[k] / (scaled + noise[k]);
          score[directions[k]] += weights[k] * share * (ratio * Likelihood.trust(ratio) - 1);
          information[directions[k]] += weights[k] * share * share;
        }
      }
      Arrays.setAll(gains, i -> gains[i] * Math.exp(score[i] / (information[i] + 1)));
    }
    double misfit = 0;
    for (int k = 0; k < signal.length; k++) {
      double expected = gains[directions[k]] * signal[k] + noise[k];
      misfit += weights[k] > 0 ? weights[k] * Likelihood.misfit(spectrum.power[k], expected) : 0;
    }
    return misfit;
  }

  /**
   * Whitens the gradients, undoes the blur's phase, and gives each place its own variance. A false
   * blur loses here, because undoing it puts ghosts into flat areas.
   */
  private double misfitByPlace(Expected under) {
    double[] transfer = under.transfer();
    double[] passed = Plane.power(transfer);
    double[] whitener = new double[transfer.length];
    double misfit = 0;
    double floor = 0;
    for (int k = 0; k < passed.length; k++) {
      double veil = VEIL * VEIL * plane.laplacian[k];
      if (veil > 0 && passed[k] > 0) {
        double expected = under.signal()[k] + under.noise()[k] + veil;
        floor += veil / expected / passed.length;
        misfit += Math.log(expected) / passed.length;
        whitener[2 * k] = transfer[2 * k] / Math.sqrt(expected * passed[k]);
        whitener[2 * k + 1] = -transfer[2 * k + 1] / Math.sqrt(expected * passed[k]);
      }
    }
    for (double[][] pair : gradients) {
      misfit += meanLogVariance(pair, whitener, floor) / gradients.size();
    }
    return misfit;
  }

  private double meanLogVariance(double[][] pair, double[] whitener, double floor) {
    double[] energy = new double[plane.grid.size()];
    for (double[] gradient : pair) {
      double[] product = plane.fft.newSpectrum();
      Plane.addProduct(whitener, gradient, product);
      double[] white = plane.inverse(product);
      Arrays.setAll(energy, i -> energy[i] + white[i] * white[i]);
    }
    Volume variance = Shapes.softened(new Volume(plane.grid, energy));
    double[] alongX = Gradients.taper(frame.width() - 1);
    double[] alongY = Gradients.taper(frame.height() - 1);
    double mean = 0;
    for (int y = 0; y < alongY.length; y++) {
      for (int x = 0; x < alongX.length; x++) {
        double share = alongX[x] * alongY[y];
        mean += share * share * Math.log(variance.get(x, y, 0) + share * share * floor);
      }
    }
    return mean;
  }
}
