package org.acutance.restore.internal;

import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Progress;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;

/** Hands a model's problem to the user's solver, with the user's limits and a progress bar. */
final class FinalSolve {
  private final Settings settings;
  private final Stage stage;
  private final double tolerance;
  private double firstResidual;
  private double share;

  FinalSolve(Settings settings, double defaultTolerance, Stage stage) {
    this.settings = settings;
    this.stage = stage;
    this.tolerance = settings.tolerance().orElse(defaultTolerance);
  }

  /** The length of a proximal gradient step from x, which is how the solvers measure it. */
  static double residual(Problem problem, double[] x) {
    double[] move = new double[x.length];
    double step = 1 / problem.smooth().lipschitz();
    problem.smooth().evaluate(x, move);
    Parallel.range(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            move[i] = x[i] - problem.regularizer().prox(i, x[i] - step * move[i], step);
          }
        });
    return Vectors.norm(move);
  }

  double tolerance() {
    return tolerance;
  }

  Result run(Problem problem, double[] start, SolverOptions base) {
    SolverOptions options =
        settings
            .maxIterations()
            .map(base::withMaxIterations)
            .orElse(base)
            .withTolerance(tolerance)
            .withListener(this::report)
            .withCancellation(stage.monitor()::isCancelled);
    Result result = settings.solver().solve(problem, start, options);
    stage.reached(1);
    return result;
  }

  /** Progress is the share of the digits between the first residual and the tolerance. */
  private void report(Progress progress) {
    firstResidual = Math.max(firstResidual, progress.residual());
    double gained =
        Math.log(firstResidual / progress.residual()) / Math.log(firstResidual / tolerance);
    if (gained > share) {
      share = Math.min(1, gained);
    }
    stage.reached(share);
  }
}
