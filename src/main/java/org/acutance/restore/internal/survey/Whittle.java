package org.acutance.restore.internal.survey;

import static org.acutance.restore.internal.survey.SceneSpectrum.KNOTS;

import java.util.Arrays;
import java.util.List;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.survey.SceneSpectrum.Bin;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;

/**
 * Splits a periodogram into |H|^2 S + N, by Whittle's likelihood. The scene's power S and the
 * noise's N are power laws between knots. Fitting both at once finds the noise even under a PSF
 * that passes every frequency. Where the blur hides the scene, S carries on as it was last seen.
 */
final class Whittle {
  /** What is assumed of the noise. */
  enum Assumption {
    /** It is white, and the more frequencies show it, the surer it is. */
    WHITE,
    /** It is white only roughly, so that the many highest frequencies do not outvote the rest. */
    NEARLY_WHITE,
    /** It falls with the frequency, as errors of the model do. */
    FALLING
  }

  private static final int STEPS = 40;

  /** The taper leaks power into a few dark bins, so their say is limited. */
  private static final double LARGEST_MISFIT = 3;

  /** The relative variance of a real spectrum about any smooth one, however many the samples. */
  private static final double SCATTER = 0.02;

  /** The weights of a bend in log S. Real spectra steepen far more often than they level off. */
  private static final double LEVELLING_COST = 2;

  private static final double STEEPENING_COST = 0.3;

  /** The weight of a fall in log N, which keeps it as low as the blur's nulls allow. */
  private static final double FALL_COST = 5;

  /** Neither N nor the upper half of S may rise. */
  private static final double RISE_COST = 1e3;

  /** The scene fades where its power is between this share of the noise and all of it. */
  private static final double FADED = 0.03;

  private static final double FULL_RING = 200;

  /** So many frequencies prove nothing. */
  private static final double HANDFUL = 60;

  private final List<Bin> bins;
  private final Assumption assumption;

  /** The logarithms of S at the knots, and then those of N, of which white noise has one. */
  private final double[] unknowns;

  private final double[][] information;
  private final double[] score;
  private double deviance;

  /** Fits the bins. The noise is not let fall below the variance {@code least}. */
  Whittle(List<Bin> bins, double least, Assumption assumption) {
    this.bins = bins;
    this.assumption = assumption;
    unknowns = new double[assumption == Assumption.FALLING ? 2 * KNOTS : KNOTS + 1];
    information = new double[unknowns.length][unknowns.length];
    score = new double[unknowns.length];
    guess(least);
    double largest = 1;
    for (int step = 0; step < STEPS && largest >= 0.01; step++) {
      double[] change = scoringStep();
      largest = Vectors.maxAbs(change);
      // Steps shrink late, for the costs' corners would keep the last ones swinging.
      double damping = assumption == Assumption.FALLING && step > STEPS / 2 ? 3 : 1;
      for (int i = 0; i < unknowns.length; i++) {
        unknowns[i] += change[i] / Math.max(damping, largest / 2);
        unknowns[i] = i < KNOTS ? unknowns[i] : Math.max(unknowns[i], Math.log(least));
      }
    }
  }

  /** S, which is not let rise in its upper half. */
  SceneSpectrum scene() {
    double[] logs = Arrays.copyOf(unknowns, KNOTS);
    for (int knot = KNOTS / 2; knot < KNOTS; knot++) {
      logs[knot] = Math.min(logs[knot], logs[knot - 1]);
    }
    return new SceneSpectrum(logs, bins);
  }

  /** N at a position among the knots. */
  double noise(double position) {
    int knot = (int) position;
    double first = unknowns[noiseAt(knot)];
    return Math.exp(first + (position - knot) * (unknowns[noiseAt(knot + 1)] - first));
  }

  /** Twice the log-likelihood that a perfect fit would gain. */
  double deviance() {
    return deviance;
  }

  /**
   * Minus the log-likelihood, with no ring counting for more than a few hundred frequencies. Unlike
   * the deviance, it can be compared between blurs, whose bins differ.
   */
  double misfit() {
    double[] counts = new double[SceneSpectrum.RINGS];
    bins.forEach(bin -> counts[SceneSpectrum.ring(bin.position())] += bin.count());
    SceneSpectrum scene = scene();
    double misfit = 0;
    for (Bin bin : bins) {
      double total = expected(bin, scene);
      double weight = bin.count() / (1 + counts[SceneSpectrum.ring(bin.position())] / FULL_RING);
      misfit += weight * (Math.log(total) + bin.observed() / total);
    }
    return misfit;
  }

  /**
   * The ratio of observed to explained power where the scene fades, with octaves counting alike.
   */
  double excessWhereTheSceneFades() {
    SceneSpectrum scene = scene();
    double logs = 0;
    double weights = HANDFUL;
    for (Bin bin : bins) {
      double signal = expected(bin, scene) / noise(bin.position()) - 1;
      if (signal > FADED && signal < 1) {
        double weight = bin.count() / bin.laplacian();
        logs += weight * Math.log(bin.observed() / expected(bin, scene));
        weights += weight;
      }
    }
    return Math.exp(logs / weights);
  }

  /** The share of the frequencies at which the scene has faded. */
  double shareOfMereNoise() {
    SceneSpectrum scene = scene();
    double faded = 0;
    double all = 0;
    for (Bin bin : bins) {
      faded += expected(bin, scene) < (1 + FADED) * noise(bin.position()) ? bin.count() : 0;
      all += bin.count();
    }
    return faded / all;
  }

  private double expected(Bin bin, SceneSpectrum scene) {
    return bin.blurPower() * scene.at(bin.position()) + noise(bin.position());
  }

  private int noiseAt(int knot) {
    return KNOTS + (assumption == Assumption.FALLING ? knot : 0);
  }

  private void guess(double least) {
    double loudest = least;
    double meanLog = Math.log(least);
    double count = 1;
    for (Bin bin : bins) {
      loudest = Math.max(loudest, bin.observed());
      meanLog += bin.count() * Math.log(bin.observed());
      count += bin.count();
    }
    for (int knot = 0; knot < KNOTS; knot++) {
      unknowns[knot] = Math.log(loudest) - 1.5 * knot;
      unknowns[noiseAt(knot)] = meanLog / count - 1;
    }
  }

  /** One step of Fisher scoring. */
  private double[] scoringStep() {
    Arrays.stream(information).forEach(row -> Arrays.fill(row, 0));
    Arrays.fill(score, 0);
    deviance = 0;
    SceneSpectrum scene = new SceneSpectrum(unknowns, bins);
    bins.forEach(bin -> add(bin, scene));
    for (int knot = 1; knot < KNOTS - 1; knot++) {
      double bend = unknowns[knot - 1] - 2 * unknowns[knot] + unknowns[knot + 1];
      double cost = bend < 0 ? STEEPENING_COST : LEVELLING_COST;
      add(new int[] {knot - 1, knot, knot + 1}, new double[] {1, -2, 1}, cost, -bend);
      deviance += cost * bend * bend;
    }
    for (int knot = KNOTS / 2; knot < KNOTS && assumption != Assumption.WHITE; knot++) {
      double rise = unknowns[knot] - unknowns[knot - 1];
      if (rise > 0) {
        add(new int[] {knot - 1, knot}, new double[] {-1, 1}, RISE_COST, -rise);
      }
    }
    for (int i = KNOTS + 1; i < unknowns.length; i++) {
      double rise = unknowns[i] - unknowns[i - 1];
      add(new int[] {i - 1, i}, new double[] {-1, 1}, rise > 0.02 ? RISE_COST : FALL_COST, -rise);
    }
    for (int i = 0; i < unknowns.length; i++) {
      information[i][i] += 0.1;
    }
    return new LUDecomposition(new Array2DRowRealMatrix(information, false))
        .getSolver()
        .solve(new ArrayRealVector(score, false))
        .toArray();
  }

  private void add(Bin bin, SceneSpectrum scene) {
    double signal = bin.blurPower() * scene.at(bin.position());
    double total = signal + noise(bin.position());
    double share = signal / total;
    int knot = (int) bin.position();
    double beyond = bin.position() - knot;
    double scatter = assumption == Assumption.WHITE ? share * SCATTER : SCATTER;
    double weight = bin.count() / (1 + bin.count() * scatter);
    double ratio = bin.observed() / total;
    double misfit = Math.min(LARGEST_MISFIT, ratio - 1);
    add(
        new int[] {knot, knot + 1, noiseAt(knot), noiseAt(knot + 1)},
        new double[] {
          share * (1 - beyond), share * beyond, (1 - share) * (1 - beyond), (1 - share) * beyond
        },
        weight,
        misfit);
    deviance +=
        2 * weight * (misfit - Math.log1p(misfit) + misfit * Math.log(ratio / (1 + misfit)));
  }

  private void add(int[] at, double[] slopes, double weight, double misfit) {
    for (int i = 0; i < at.length; i++) {
      score[at[i]] += weight * slopes[i] * misfit;
      for (int j = 0; j < at.length; j++) {
        information[at[i]][at[j]] += weight * slopes[i] * slopes[j];
      }
    }
  }
}
