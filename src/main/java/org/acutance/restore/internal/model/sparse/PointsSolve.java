package org.acutance.restore.internal.model.sparse;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.basis.Backdrop;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.FinalSolve;
import org.acutance.restore.internal.model.Observation;
import org.acutance.restore.internal.part.Tracker;

/**
 * One solve of the sparse A cold start sticks in a poor local minimum, so the convex l1 problem is
 * solved roughly first, and then the l0 threshold is raised step by step to the faintest point that
 * stands out from the noise.
 */
final class PointsSolve {
  /** FISTA's steps on the l1 problem, and on each of its reweighted forms. */
  private static final int CONVEX_STEPS = 600;

  private static final int REWEIGHTED_STEPS = 150;
  private static final int REWEIGHTINGS = 3;

  /** The thresholds that lead up to the last one, as shares of it. */
  private static final double[] EARLY_THRESHOLDS = {0.3, 0.55};

  private static final int EARLY_NEWTON_STEPS = 3;

  /** Longer solves amplify noise on a support that is still wrong. */
  private static final int INNER_ITERATIONS = 15;

  /** In deviations of noise: what a point must explain to enter, and its brightness to stay. */
  private static final double TO_ENTER = 1.5;

  private static final double TO_STAY = 5;

  /** The brightness, in the same deviations, at which reweighting halves a point's penalty. */
  private static final double HALF_WEIGHT = 30;

  /** The gradient that is tolerated, as a share of what noise alone would cause. */
  private static final double ACCURACY = 0.003;

  private static final Grid KNOT_SPACING = new Grid(48, 48, 24);
  private static final double CONVEX_SHARE_OF_TIME = 0.85;
  private static final double APPROACH_SHARE_OF_TIME = 0.93;

  private final Observation observation;
  private final PointsFit fit;

  /** The deviation of A' times the noise. */
  private final double gradientNoise;

  /** The deviation of a lone point's fitted brightness. */
  private final double brightnessNoise;

  private final double tolerance;

  /** Of the stage under way. */
  private int iterations;

  PointsSolve(Observation observation, Settings settings) {
    this.observation = observation;
    Blur blur = observation.blur;
    fit =
        new PointsFit(
            observation.noiseWeightedFit(),
            observation.data,
            new Backdrop(blur.frame(), KNOT_SPACING),
            settings.strength() * settings.mu2().orElse(0.0));
    double noise = Math.sqrt(observation.survey.variance());
    gradientNoise = noise * blur.kernelNorm();
    brightnessNoise = noise / blur.kernelNorm();
    // It is zero where nothing was observed.
    double lipschitz = fit.lipschitz() > 0 ? fit.lipschitz() : 1;
    tolerance = ACCURACY * gradientNoise * Math.sqrt(blur.rows()) / lipschitz;
  }

  Estimate run(Settings settings, Tracker tracker) {
    // The prox of mu0 |x|_0 with step 1/L drops what is below the root of 2 mu0 / L.
    double usual = Math.pow(TO_STAY * brightnessNoise, 2) * fit.lipschitz() / 2;
    double mu0 = settings.strength() * settings.mu0().orElse(usual);
    double[] x = convexStart(tracker.between(0, CONVEX_SHARE_OF_TIME));
    finished(tracker, "convex start", "fista");
    x = approach(mu0, x, tracker.between(CONVEX_SHARE_OF_TIME, APPROACH_SHARE_OF_TIME));
    finished(tracker, "approach", "gcnm");
    FinalSolve solve =
        new FinalSolve(settings, tolerance, tracker.between(APPROACH_SHARE_OF_TIME, 1));
    Result result =
        solve.run(
            problem(mu0), x, SolverOptions.defaults().withMaxInnerIterations(INNER_ITERATIONS));
    return estimate(result, solve.ending(result));
  }

  /** Lowering the penalty of bright pixels draws a spread-out point together. */
  private double[] convexStart(Tracker tracker) {
    double[] weights = Vectors.filled(observation.blur.columns(), 1);
    double[] x = fit.start(Math.sqrt(observation.survey.variance()));
    x = solveL1(weights, x, limitedTo(CONVEX_STEPS, tracker.part(0, 2)));
    for (int round = 0; round < REWEIGHTINGS; round++) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = 1 / (1 + x[i] / (HALF_WEIGHT * brightnessNoise));
      }
      x =
          solveL1(
              weights,
              x,
              limitedTo(REWEIGHTED_STEPS, tracker.part(1, 2).part(round, REWEIGHTINGS)));
    }
    return x;
  }

  private double[] solveL1(double[] weights, double[] start, SolverOptions options) {
    Regularizer l1 = Regularizers.nonnegativeL1(TO_ENTER * gradientNoise);
    Problem problem = new Problem(fit, fit.onPoints(Regularizers.weighted(l1, weights)));
    return counted(Solvers.fista().solve(problem, start, options.withTolerance(tolerance / 10)));
  }

  private double[] approach(double mu0, double[] start, Tracker tracker) {
    double[] x = start;
    for (int index = 0; index < EARLY_THRESHOLDS.length; index++) {
      Problem problem = problem(mu0 * Math.pow(EARLY_THRESHOLDS[index], 2));
      Tracker part = tracker.part(index, EARLY_THRESHOLDS.length);
      x = counted(Solvers.gcnm().solve(problem, x, limitedTo(EARLY_NEWTON_STEPS, part)));
    }
    return x;
  }

  private double[] counted(Result result) {
    iterations += result.iterations();
    return result.x();
  }

  private void finished(Tracker tracker, String name, String method) {
    tracker.finished(name, method, iterations);
    iterations = 0;
  }

  private Problem problem(double mu0) {
    return new Problem(fit, fit.onPoints(Regularizers.nonnegativeL0(mu0)));
  }

  private SolverOptions limitedTo(int steps, Tracker tracker) {
    return SolverOptions.defaults()
        .withTolerance(tolerance)
        .withMaxIterations(steps)
        .withMaxInnerIterations(INNER_ITERATIONS)
        .withListener(progress -> tracker.reached((double) progress.iteration() / steps))
        .withCancellation(tracker.monitor()::isCancelled);
  }

  private Estimate estimate(Result result, Estimate.Ending ending) {
    double[] points = fit.points(result.x());
    Volume picture = observation.blur.crop(points);
    Vectors.addScaled(picture.values(), 1, fit.background(result.x()), picture.values());
    double[] residual = observation.subtractFromData(fit.predict(result.x()));
    return new Estimate(
        picture,
        new Volume(picture.grid(), residual),
        observation.applications(),
        ending.withNonzeros(Vectors.countNonzeros(points)));
  }
}
