package org.acutance.restore.internal;

import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.PatchDct;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;

/**
 * The default model: the best linear filter starts a sparse {@link Pilot}, which sets the weights
 * of a {@link PatchPrior}, and the user's solver minimizes the misfit plus that.
 */
final class AdaptiveModel {
  /** The solve ends at this share of the pilot's residual. The picture gains nothing beyond. */
  private static final double ACCURACY = 0.2;

  /** The residual per pixel that counts as zero. */
  private static final double ROUNDING = 1e-11;

  private static final int INNER_ITERATIONS = 10;

  /** In units of the noise variance over the forecast's squared error. */
  private static final double FLOOR_STIFFNESS = 3;

  private static final double PILOT_SHARE_OF_TIME = 0.55;
  private static final int CLIPPING_ROUNDS = 30;
  private static final double CLIPPING_ACCURACY = 1e-4;

  private AdaptiveModel() {}

  static Estimate restore(Observation observation, Settings settings, Stage stage) {
    Blur blur = observation.blur;
    double noise = observation.survey.variance();
    double floor = observation.survey.floor();
    double[] spectrum = observation.survey.spectrum().on(blur.fft());
    Forecast forecast = new Forecast(blur, noise, spectrum);
    double[] linear =
        blur.invert(
            observation.data,
            Forecast.linearPenalty(noise, spectrum),
            stage.monitor()::isCancelled);

    DataFit fit = observation.noiseWeightedFit();
    PatchDct patches = new PatchDct(blur.scene());
    Pilot.Outcome pilot =
        new Pilot(fit, forecast, patches, floor)
            .from(linear, settings.strength(), stage.between(0, PILOT_SHARE_OF_TIME));

    Prior prior = new PatchPrior(patches, blur.fft(), pilot.scene(), forecast, settings.strength());
    double stiffness = FLOOR_STIFFNESS * noise / (forecast.error * forecast.error);
    Problem problem =
        new Problem(
            new PenalizedFit(fit, forecast.smoothness, prior),
            settings
                .mu0()
                .map(mu0 -> l0(mu0, floor))
                .orElseGet(() -> new SoftFloor(floor, stiffness, pilot.floorForces())));
    double tolerance =
        Math.max(
            ACCURACY * FinalSolve.residual(problem, pilot.scene()),
            ROUNDING * Math.sqrt(blur.columns()));
    FinalSolve solve = new FinalSolve(settings, tolerance, stage.between(PILOT_SHARE_OF_TIME, 1));
    Result result =
        solve.run(
            problem,
            pilot.scene(),
            SolverOptions.defaults().withMaxInnerIterations(INNER_ITERATIONS));
    Estimate.Ending ending = Estimate.Ending.of(result, solve.tolerance());
    return Estimate.of(observation, clipped(result.x(), blur, floor), ending);
  }

  private static Regularizer l0(double mu0, double floor) {
    return Double.isFinite(floor) ? Regularizers.nonnegativeL0(mu0) : Regularizers.l0(mu0);
  }

  /** The nearest scene above the floor that has as much light in the frame, in place of x. */
  private static double[] clipped(double[] x, Blur blur, double floor) {
    if (!Double.isFinite(floor)) {
      return x;
    }
    double[] picture = blur.crop(x).values();
    double light = Math.max(0, Vectors.sum(picture) - floor * picture.length);
    double drop = 0;
    for (int round = 0; round < CLIPPING_ROUNDS; round++) {
      double above = 0;
      int count = 0;
      for (double value : picture) {
        if (value - drop > floor) {
          above += value - drop - floor;
          count++;
        }
      }
      if (above <= (1 + CLIPPING_ACCURACY) * light) {
        break;
      }
      drop += (above - light) / count;
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.max(floor, x[i] - drop);
    }
    return x;
  }
}
