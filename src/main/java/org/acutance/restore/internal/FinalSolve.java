package org.acutance.restore.internal;

import org.acutance.optim.Problem;
import org.acutance.optim.Progress;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;

/** Hands a model's problem to the user's solver, with the user's limits and a progress bar. */
final class FinalSolve {
  private final Settings settings;
  private final Stage stage;
  private final double leastTolerance;
  private final double relativeTolerance;
  private double firstResidual;
  private double share;

  FinalSolve(Settings settings, double defaultTolerance, Stage stage) {
    this(settings, defaultTolerance, 0, stage);
  }

  /** By default the solve also ends when the residual has fallen to this share of the first. */
  FinalSolve(Settings settings, double defaultTolerance, double defaultShare, Stage stage) {
    this.settings = settings;
    this.stage = stage;
    leastTolerance = settings.tolerance().orElse(defaultTolerance);
    relativeTolerance = settings.tolerance().isPresent() ? 0 : defaultShare;
  }

  /** The residual that was asked for. It is known once the solve has begun. */
  double tolerance() {
    return Math.max(leastTolerance, relativeTolerance * firstResidual);
  }

  Result run(Problem problem, double[] start, SolverOptions base) {
    SolverOptions options =
        settings
            .maxIterations()
            .map(base::withMaxIterations)
            .orElse(base)
            .withTolerance(leastTolerance)
            .withRelativeTolerance(relativeTolerance)
            .withListener(this::report)
            .withCancellation(stage.monitor()::isCancelled);
    Result result = settings.solver().solve(problem, start, options);
    stage.reached(1);
    return result;
  }

  /** Progress is the share of the digits between the first residual and the tolerance. */
  private void report(Progress progress) {
    if (progress.iteration() == 0) {
      firstResidual = progress.residual();
    }
    double gained =
        Math.log(firstResidual / progress.residual()) / Math.log(firstResidual / tolerance());
    if (gained > share) {
      share = Math.min(1, gained);
    }
    stage.reached(share);
  }
}
