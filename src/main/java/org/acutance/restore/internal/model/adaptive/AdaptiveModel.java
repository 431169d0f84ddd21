package org.acutance.restore.internal.model.adaptive;

import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Status;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.DataFit;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.FinalSolve;
import org.acutance.restore.internal.model.Observation;
import org.acutance.restore.internal.model.ObservationModel;
import org.acutance.restore.internal.model.PenalizedFit;
import org.acutance.restore.internal.model.Prior;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.SceneSpectrum;

/**
 * The default model: the best linear filter starts a sparse {@link Pilot}, which sets the weights
 * of a {@link PatchPrior}, and the user's solver minimizes the misfit plus that.
 */
public final class AdaptiveModel extends ObservationModel {
  /** The solve ends at this share of the pilot's residual. The picture gains nothing beyond. */
  private static final double ACCURACY = 0.4;

  /** The residual per pixel that counts as zero. */
  private static final double ROUNDING = 1e-11;

  /** Enough for that. A tolerance of the user's may be far tighter, and needs long solves. */
  private static final int INNER_ITERATIONS = 10;

  /** One or two do. Many more show that the survey misjudged the scene, and would gain nothing. */
  private static final int NEWTON_STEPS = 12;

  /** In units of the noise variance over the forecast's squared error. */
  private static final double FLOOR_STIFFNESS = 3;

  /** A residual of more than so many noise variances shows that the pilot had not settled. */
  private static final double MOST_MISFIT = 1.8;

  private static final double PILOT_SHARE_OF_TIME = 0.5;

  public AdaptiveModel(Settings settings) {
    super(settings);
  }

  @Override
  protected Estimate restore(Observation observation, Tracker tracker) {
    DataFit fit = observation.noiseWeightedFit();
    if (fit.blur.scene().depth() > 1) {
      return restore(observation, fit, Pilot.Schedule.PATIENT, tracker);
    }
    Estimate quick = restore(observation, fit, Pilot.Schedule.QUICK, tracker);
    double misfit = fit.weighedSquare(quick.residual().values()) / fit.blur.rows();
    boolean unsettled =
        misfit > MOST_MISFIT * Math.max(1, settings.strength()) * observation.survey.variance();
    if (!unsettled || quick.ending().status() != Status.CONVERGED) {
      return quick;
    }
    Estimate patient = restore(observation, fit, Pilot.Schedule.PATIENT, tracker.between(1, 1));
    double left = fit.weighedSquare(patient.residual().values()) / fit.blur.rows();
    return left < misfit ? patient : quick;
  }

  private Estimate restore(
      Observation observation, DataFit fit, Pilot.Schedule schedule, Tracker tracker) {
    Blur blur = observation.blur;
    double noise = observation.survey.variance();
    double floor = observation.survey.floor();
    double[] spectrum = observation.survey.spectrum().on(blur.fft());
    Forecast forecast = new Forecast(blur, noise, spectrum);
    double[] linear =
        blur.invertToSpectrum(
            observation.data,
            SceneSpectrum.linearPenalty(noise, spectrum),
            tracker.monitor()::isCancelled);

    tracker.finished("start", "Wiener filter", 0);
    PatchDct patches = new PatchDct(blur.scene());
    Pilot.Outcome pilot =
        new Pilot(observation, fit, forecast, patches, schedule)
            .from(linear, settings.strength(), tracker.between(0, PILOT_SHARE_OF_TIME));

    Prior prior = new PatchPrior(patches, blur.fft(), pilot.scene, forecast, settings.strength());
    double stiffness = FLOOR_STIFFNESS * noise / (forecast.error * forecast.error);
    Problem problem =
        new Problem(
            new PenalizedFit(fit, forecast.patchesSuffice ? null : forecast.smoothness, prior),
            settings
                .mu0()
                .map(mu0 -> l0(mu0, floor))
                .orElseGet(() -> new SoftFloor(floor, stiffness, pilot.floorForces)));
    double zero = ROUNDING * Math.sqrt(blur.columns());
    FinalSolve solve =
        new FinalSolve(settings, zero, ACCURACY, tracker.between(PILOT_SHARE_OF_TIME, 1));
    SolverOptions options = SolverOptions.defaults();
    if (settings.tolerance().isEmpty()) {
      options = options.withMaxInnerIterations(INNER_ITERATIONS);
      if (settings.solver().name().equals("gcnm") && settings.mu0().isEmpty()) {
        options = options.withMaxIterations(NEWTON_STEPS);
      }
    }
    Result result = solve.run(problem, pilot.scene, options);
    Estimate.Ending ending = solve.ending(result);
    double[] scene = result.x();
    Exposure.match(scene, observation, floor);
    return Estimate.of(observation, scene, ending);
  }

  private static Regularizer l0(double mu0, double floor) {
    return Double.isFinite(floor) ? Regularizers.nonnegativeL0(mu0) : Regularizers.l0(mu0);
  }
}
