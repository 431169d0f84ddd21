package org.acutance.restore.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Backdrop;
import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.restore.Settings;

/**
 * Points on a smooth background: the l0-l2 model with x >= 0. A cold start sticks in a poor local
 * minimum, so the convex l1 problem is solved roughly first, and then the l0 threshold is raised
 * step by step to the faintest point that stands out from the noise.
 */
final class SparseModel {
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

  private SparseModel(Observation observation, Settings settings) {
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

  static Estimate restore(Observation observation, Settings settings, Stage stage) {
    SparseModel model = new SparseModel(observation, settings);
    // The prox of mu0 |x|_0 with step 1/L drops what is below the root of 2 mu0 / L.
    double usual = Math.pow(TO_STAY * model.brightnessNoise, 2) * model.fit.lipschitz() / 2;
    double mu0 = settings.strength() * settings.mu0().orElse(usual);
    double[] x = model.convexStart(stage.between(0, CONVEX_SHARE_OF_TIME));
    x = model.approach(mu0, x, stage.between(CONVEX_SHARE_OF_TIME, APPROACH_SHARE_OF_TIME));
    FinalSolve solve =
        new FinalSolve(settings, model.tolerance, stage.between(APPROACH_SHARE_OF_TIME, 1));
    Result result =
        solve.run(
            model.problem(mu0),
            x,
            SolverOptions.defaults().withMaxInnerIterations(INNER_ITERATIONS));
    return model.estimate(result, solve.tolerance());
  }

  /** Lowering the penalty of bright pixels draws a spread-out point together. */
  private double[] convexStart(Stage stage) {
    double[] weights = Vectors.filled(observation.blur.columns(), 1);
    double[] x = fit.start(Math.sqrt(observation.survey.variance()));
    x = solveL1(weights, x, limitedTo(CONVEX_STEPS, stage.part(0, 2)));
    for (int round = 0; round < REWEIGHTINGS; round++) {
      for (int i = 0; i < weights.length; i++) {
        weights[i] = 1 / (1 + x[i] / (HALF_WEIGHT * brightnessNoise));
      }
      x =
          solveL1(
              weights, x, limitedTo(REWEIGHTED_STEPS, stage.part(1, 2).part(round, REWEIGHTINGS)));
    }
    return x;
  }

  private double[] solveL1(double[] weights, double[] start, SolverOptions options) {
    Regularizer l1 = Regularizers.nonnegativeL1(TO_ENTER * gradientNoise);
    Problem problem = new Problem(fit, fit.onPoints(Regularizers.weighted(l1, weights)));
    return Solvers.fista().solve(problem, start, options.withTolerance(tolerance / 10)).x();
  }

  private double[] approach(double mu0, double[] start, Stage stage) {
    double[] x = start;
    for (int index = 0; index < EARLY_THRESHOLDS.length; index++) {
      Problem problem = problem(mu0 * Math.pow(EARLY_THRESHOLDS[index], 2));
      Stage part = stage.part(index, EARLY_THRESHOLDS.length);
      x = Solvers.gcnm().solve(problem, x, limitedTo(EARLY_NEWTON_STEPS, part)).x();
    }
    return x;
  }

  private Problem problem(double mu0) {
    return new Problem(fit, fit.onPoints(Regularizers.nonnegativeL0(mu0)));
  }

  private SolverOptions limitedTo(int steps, Stage stage) {
    return SolverOptions.defaults()
        .withTolerance(tolerance)
        .withMaxIterations(steps)
        .withMaxInnerIterations(INNER_ITERATIONS)
        .withListener(progress -> stage.reached((double) progress.iteration() / steps))
        .withCancellation(stage.monitor()::isCancelled);
  }

  private Estimate estimate(Result result, double finalTolerance) {
    double[] points = fit.points(result.x());
    Volume picture = observation.blur.crop(points);
    Vectors.addScaled(picture.values(), 1, fit.background(result.x()), picture.values());
    double[] residual = observation.subtractFromData(fit.predict(result.x()));
    return new Estimate(
        picture,
        new Volume(picture.grid(), residual),
        new Estimate.Ending(
            result.status(),
            result.objective(),
            finalTolerance,
            Vectors.countNonzeros(points),
            result.trace()));
  }
}
