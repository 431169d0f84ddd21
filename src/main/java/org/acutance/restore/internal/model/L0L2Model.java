package org.acutance.restore.internal.model;

import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;

/**
 * Problem (7.1) of Khanh, Mordukhovich and Phat, "Coderivative-Based Newton Methods in Structured
 * Nonconvex and Nonsmooth Optimization", on the pixels and from x = b. The defaults are theirs.
 */
public final class L0L2Model extends ObservationModel {
  private static final double MU0 = 1e-4;
  private static final double MU2 = 5e-3;
  private static final double TOLERANCE = 1e-2;

  public L0L2Model(Settings settings) {
    super(settings);
  }

  @Override
  protected Estimate restore(Observation observation, Tracker tracker) {
    Blur blur = observation.blur;
    double mu0 = settings.strength() * settings.mu0().orElse(MU0);
    double mu2 = settings.strength() * settings.mu2().orElse(MU2);
    Problem problem =
        new Problem(
            new PenalizedFit(
                new DataFit(blur, observation.data, observation.mask),
                Vectors.filled(blur.fft().frequencies(), 2 * mu2),
                Prior.NONE),
            Regularizers.l0(mu0));
    FinalSolve solve = new FinalSolve(settings, TOLERANCE, tracker);
    Result result = solve.run(problem, blur.extend(observation.data), SolverOptions.defaults());
    return Estimate.of(observation, result.x(), solve.ending(result));
  }
}
