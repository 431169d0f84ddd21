package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.SceneSpectrum.KNOTS;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.survey.SceneSpectrum.Bin;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Splits a periodogram into |H|^2 S + noise, by Whittle's likelihood. Fitting both at once finds
 * the noise even under a PSF that passes every frequency. Where the blur hides the scene, S carries
 * on as the power law that was last seen.
 *
 * @param colored whether the noise is weaker at the highest frequencies, as JPEG, demosaicing and
 *     resampling leave it; its variance is then that where it does harm, which is where the scene
 *     fades
 */
record SpectrumFit(SceneSpectrum scene, double noiseVariance, boolean colored) {

  private static final int BINS_PER_KNOT = 6;

  /** Frequencies are also binned by the binary exponent of |H|^2. */
  private static final int POWER_BINS = 48;

  private static final int STEPS = 40;

  /** The taper leaks power into a few dark bins, so their say is limited. */
  private static final double LARGEST_MISFIT = 3;

  /**
   * The relative variance of a real scene about any smooth S, which no number of samples lowers.
   */
  private static final double MODEL_ERROR = 0.02;

  /** The weights of a bend in log S. Real spectra steepen far more often than they level off. */
  private static final double LEVELLING_COST = 2;

  private static final double STEEPENING_COST = 0.3;

  /** Noise is coloured if it is this much stronger where the scene fades than beyond. */
  private static final double COLORED_EXCESS = 1.25;

  private static final int COLORED_ROUNDS = 8;

  /** Under coloured noise, log S must fall this much per knot, or it would take the noise in. */
  private static final double COLORED_FALL = 1;

  /** The scene fades where its power is between this share of the noise and all of it. */
  private static final double FADED = 0.03;

  /** The unknowns are log S at the knots, then the log of the noise variance. */
  private static final int NOISE = KNOTS;

  /** The variance {@code least} is added to the periodogram, and is the least that can be found. */
  static SpectrumFit of(Windows windows, double least) {
    double[] typical = windows.fft.laplacian();
    Arrays.setAll(typical, k -> 1 / Math.pow(typical[k] + 0.002, 2));
    double[] periodogram = windows.periodogram();
    SpectrumFit rough = of(bins(windows, periodogram, typical, least), least, false);
    List<Bin> bins = bins(windows, periodogram, rough.scene.on(windows.fft), least);
    SpectrumFit fit = of(bins, least, false);
    if (fit.excessWhereTheSceneFades(bins) > COLORED_EXCESS) {
      for (int round = 0; round < COLORED_ROUNDS; round++) {
        fit = of(bins, Math.max(1, fit.excessWhereTheSceneFades(bins)) * fit.noiseVariance, true);
      }
    }
    return fit;
  }

  /** The mean ratio of observed to explained power there, with each octave counting alike. */
  private double excessWhereTheSceneFades(List<Bin> bins) {
    double logs = 0;
    double weights = 50; // A handful of frequencies proves nothing.
    for (Bin bin : bins) {
      double signal = bin.blurPower() * scene.at(bin.position());
      if (signal > FADED * noiseVariance && signal < noiseVariance) {
        double weight = bin.count() / bin.laplacian();
        logs += weight * Math.log(bin.observed() / (signal + noiseVariance));
        weights += weight;
      }
    }
    return Math.exp(logs / weights);
  }

  private static SpectrumFit of(List<Bin> bins, double least, boolean colored) {
    double[] unknowns = firstGuess(bins, least);
    for (int step = 0; step < STEPS; step++) {
      double[] change = scoringStep(bins, unknowns);
      double largest = Vectors.maxAbs(change);
      for (int i = 0; i < unknowns.length; i++) {
        unknowns[i] += change[i] / Math.max(1, largest / 2);
      }
      unknowns[NOISE] = Math.max(unknowns[NOISE], Math.log(least));
      if (largest < 0.01) {
        break;
      }
    }
    for (int knot = KNOTS / 2; knot < KNOTS; knot++) {
      unknowns[knot] = Math.min(unknowns[knot], unknowns[knot - 1] - (colored ? COLORED_FALL : 0));
    }
    return new SpectrumFit(
        new SceneSpectrum(Arrays.copyOf(unknowns, KNOTS), bins),
        Math.exp(unknowns[NOISE]),
        colored);
  }

  private static List<Bin> bins(
      Windows windows, double[] periodogram, double[] guess, double least) {
    double[] power = windows.apparentBlurPower(guess);
    double[] laplacian = windows.fft.laplacian();
    double[] count = new double[KNOTS * BINS_PER_KNOT * POWER_BINS];
    double[] positions = new double[count.length];
    double[] blurPower = new double[count.length];
    double[] observed = new double[count.length];
    for (int k = 1; k < periodogram.length; k++) {
      double position = SceneSpectrum.position(laplacian[k]);
      int exponent = Math.max(0, Math.min(POWER_BINS - 1, -Math.getExponent(power[k])));
      int ring = (int) (position * BINS_PER_KNOT);
      int bin = ring * POWER_BINS + exponent;
      count[bin]++;
      positions[bin] += position;
      blurPower[bin] += power[k];
      observed[bin] += periodogram[k];
    }
    List<Bin> bins = new ArrayList<>();
    for (int bin = 0; bin < count.length; bin++) {
      double n = count[bin];
      if (n > 0) {
        bins.add(new Bin(n, positions[bin] / n, blurPower[bin] / n, observed[bin] / n + least));
      }
    }
    return bins;
  }

  private static double[] firstGuess(List<Bin> bins, double least) {
    double loudest = least;
    double meanLog = Math.log(least);
    double count = 1;
    for (Bin bin : bins) {
      loudest = Math.max(loudest, bin.observed());
      meanLog += bin.count() * Math.log(bin.observed());
      count += bin.count();
    }
    double[] unknowns = new double[KNOTS + 1];
    for (int knot = 0; knot < KNOTS; knot++) {
      unknowns[knot] = Math.log(loudest) - 1.5 * knot;
    }
    unknowns[NOISE] = meanLog / count - 1;
    return unknowns;
  }

  /** One step of Fisher scoring, with a penalty on bends in log S. */
  private static double[] scoringStep(List<Bin> bins, double[] unknowns) {
    double[][] information = new double[KNOTS + 1][KNOTS + 1];
    double[] score = new double[KNOTS + 1];
    SceneSpectrum scene = new SceneSpectrum(unknowns, bins);
    double noise = Math.exp(unknowns[NOISE]);
    for (Bin bin : bins) {
      double signal = bin.blurPower() * scene.at(bin.position());
      double share = signal / (signal + noise);
      int knot = (int) bin.position();
      double beyond = bin.position() - knot;
      double misfit = Math.min(LARGEST_MISFIT, bin.observed() / (signal + noise) - 1);
      accumulate(
          new int[] {knot, knot + 1, NOISE},
          new double[] {share * (1 - beyond), share * beyond, 1 - share},
          bin.count() / (1 + bin.count() * share * MODEL_ERROR),
          misfit,
          information,
          score);
    }
    for (int knot = 1; knot < KNOTS - 1; knot++) {
      double bend = unknowns[knot - 1] - 2 * unknowns[knot] + unknowns[knot + 1];
      accumulate(
          new int[] {knot - 1, knot, knot + 1},
          new double[] {1, -2, 1},
          bend < 0 ? STEEPENING_COST : LEVELLING_COST,
          -bend,
          information,
          score);
    }
    for (int i = 0; i <= KNOTS; i++) {
      information[i][i] += 0.1;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(information, false))
        .getSolver()
        .solve(new ArrayRealVector(score, false))
        .toArray();
  }

  private static void accumulate(
      int[] at,
      double[] slopes,
      double weight,
      double misfit,
      double[][] information,
      double[] score) {
    for (int i = 0; i < at.length; i++) {
      score[at[i]] += weight * slopes[i] * misfit;
      for (int j = 0; j < at.length; j++) {
        information[at[i]][at[j]] += weight * slopes[i] * slopes[j];
      }
    }
  }
}
