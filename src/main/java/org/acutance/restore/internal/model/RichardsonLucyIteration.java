package org.acutance.restore.internal.model;

import java.util.Arrays;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Status;
import org.acutance.restore.internal.part.Tracker;

/** The state of the multiplicative iteration of Richardson and Lucy, from a flat start. */
final class RichardsonLucyIteration {
  /** Steps are damped in the margin, where so little is observed that they would be all noise. */
  private static final double LEAST_COVERAGE = 0.1;

  /** Light that is always there, so that no ratio is 0/0. */
  private static final double GLOW = 1e-9;

  private final Observation observation;
  private final double[] x;
  private final double[] coverage;
  private final double[] ratio;
  private final double[] correction;

  /** The iteration needs light, so negative data is lifted by this much. */
  private final double lift;

  RichardsonLucyIteration(Observation observation) {
    this.observation = observation;
    lift = Math.max(0, -observation.survey.min()) + GLOW;
    x = new double[observation.blur.columns()];
    Arrays.fill(x, observation.survey.mean() + lift);
    correction = new double[x.length];
    coverage = observation.coverage();
    ratio = new double[observation.data.length];
  }

  Estimate run(int iterations, Tracker tracker) {
    Trace trace = new Trace();
    for (int iteration = 0; iteration <= iterations; iteration++) {
      tracker.reached((double) iteration / iterations);
      double misfit = findCorrection();
      trace.add(Vectors.norm(correction), misfit);
      if (iteration < iterations) {
        Vectors.addScaled(x, 1, correction, x);
      }
    }
    Arrays.setAll(x, i -> x[i] - lift);
    tracker.finished("solve", "Richardson-Lucy", iterations);
    return Estimate.of(
        observation,
        x,
        trace.ending(
            Status.CONVERGED, "richardson-lucy", "the set number of iterations was run", 0, x));
  }

  /** Works out the next step, and returns the Kullback-Leibler divergence of b from Ax. */
  private double findCorrection() {
    observation.blur.apply(x, ratio);
    double divergence = Parallel.sum(ratio.length, this::compareWithData);
    observation.blur.applyAdjoint(ratio, correction);
    Parallel.range(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            correction[i] =
                x[i] * Math.max(-1, correction[i] / Math.max(LEAST_COVERAGE, coverage[i]));
          }
        });
    return divergence;
  }

  private double compareWithData(int from, int to) {
    double[] mask = observation.mask;
    double divergence = 0;
    for (int i = from; i < to; i++) {
      double seen = Math.max(GLOW, observation.data[i] + lift);
      double expected = Math.max(GLOW, ratio[i]);
      double weight = mask == null ? 1 : mask[i];
      ratio[i] = weight * (seen / expected - 1);
      divergence += weight * (seen * Math.log(seen / expected) - seen + expected);
    }
    return divergence;
  }
}
