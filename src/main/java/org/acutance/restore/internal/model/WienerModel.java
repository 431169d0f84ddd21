package org.acutance.restore.internal.model;

import java.util.Arrays;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.optim.Status;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;

/**
 * The Wiener filter for a Laplacian penalty: |Ax - b|^2 / 2 + weight |Lx|^2 / 2. Unknown borders
 * and unobserved pixels have no closed form, so conjugate gradients finish what the filter starts.
 */
public final class WienerModel extends ObservationModel {
  private static final int STEPS_PER_ITERATION = 10;
  private static final int ITERATIONS = 200;

  /** The gradient that is tolerated, as a share of what noise alone would cause. */
  private static final double ACCURACY = 0.01;

  public WienerModel(Settings settings) {
    super(settings);
  }

  @Override
  protected Estimate restore(Observation observation, Tracker tracker) {
    Blur blur = observation.blur;
    Survey survey = observation.survey;
    double weight = settings.strength() * survey.spectrum().bestLaplacianWeight(survey.variance());
    double[] penalty = blur.fft().laplacian();
    Arrays.setAll(penalty, k -> weight * penalty[k] * penalty[k]);
    double softest = 1;
    for (int k = 0; k < penalty.length; k++) {
      softest = Math.min(softest, penalty[k] + blur.power()[k]);
    }
    double noise = Math.sqrt(survey.variance() * blur.columns());
    double tolerance = settings.tolerance().orElse(ACCURACY * noise * Math.sqrt(softest));

    double[] start =
        blur.invertToSpectrum(observation.data, penalty, tracker.monitor()::isCancelled);
    SpectralSolve solve =
        new SpectralSolve(new DataFit(blur, observation.data, observation.mask), penalty, start);
    Trace trace = new Trace();
    int iterations = settings.maxIterations().orElse(ITERATIONS);
    double residual = solve.gradientNorm();
    trace.add(residual, solve.objective());
    for (int iteration = 0; iteration < iterations && residual > tolerance; iteration++) {
      for (int step = 0; step < STEPS_PER_ITERATION; step++) {
        tracker.reached((iteration + 1) / (iteration + 3.0));
        solve.conjugateStep();
      }
      residual = solve.gradientNorm();
      trace.add(residual, solve.objective());
    }
    double[] x = new double[blur.columns()];
    solve.solution(x);
    Status status = residual <= tolerance ? Status.CONVERGED : Status.ITERATION_LIMIT;
    tracker.finished("solve", "conjugate gradients", trace.iterations());
    return Estimate.of(
        observation,
        x,
        trace.ending(status, "wiener", "the gradient fell to the tolerance", tolerance, x));
  }
}
