package org.acutance.restore.internal.model;

import java.util.Set;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Progress;
import org.acutance.optim.Result;
import org.acutance.optim.SolverOptions;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;

/** Hands a model's problem to the user's solver, with the user's limits and a progress bar. */
public final class FinalSolve {
  /** The vectors of the scene's size that a model takes with its solver. */
  private static final int WITH_LEAN_SOLVER = 25;

  private static final Set<String> LEAN_SOLVERS = Set.of("gcnm", "pgm", "fista");

  /** The most is taken by ZeroFPR, which keeps the history of L-BFGS. */
  private static final int WITH_OTHER_SOLVER = 44;

  private final Settings settings;
  private final Tracker tracker;
  private final double leastTolerance;
  private final double relativeTolerance;
  private double firstResidual;
  private double share;

  public FinalSolve(Settings settings, double defaultTolerance, Tracker tracker) {
    this(settings, defaultTolerance, 0, tracker);
  }

  /** By default the solve also ends when the residual has fallen to this share of the first. */
  public FinalSolve(
      Settings settings, double defaultTolerance, double defaultShare, Tracker tracker) {
    this.settings = settings;
    this.tracker = tracker;
    leastTolerance = settings.tolerance().orElse(defaultTolerance);
    relativeTolerance = settings.tolerance().isPresent() ? 0 : defaultShare;
  }

  public static int vectors(Settings settings) {
    return LEAN_SOLVERS.contains(settings.solver().name()) ? WITH_LEAN_SOLVER : WITH_OTHER_SOLVER;
  }

  /** The residual that was asked for. It is known once the solve has begun. */
  private double tolerance() {
    return Math.max(leastTolerance, relativeTolerance * firstResidual);
  }

  public Result run(Problem problem, double[] start, SolverOptions base) {
    SolverOptions options =
        settings
            .maxIterations()
            .map(base::withMaxIterations)
            .orElse(base)
            .withTolerance(leastTolerance)
            .withRelativeTolerance(relativeTolerance)
            .withListener(this::report)
            .withCancellation(tracker.monitor()::isCancelled);
    Result result = settings.solver().solve(problem, start, options);
    tracker.finished("final solve", settings.solver().name(), result.iterations());
    tracker.reached(1);
    return result;
  }

  /** The record of a result of {@link #run}. */
  public Estimate.Ending ending(Result result) {
    String rule =
        tolerance() > leastTolerance
            ? "the residual fell to " + relativeTolerance + " times its first value"
            : "the residual fell to the tolerance";
    return new Estimate.Ending(
        result.status(),
        settings.solver().name(),
        rule,
        result.objective(),
        tolerance(),
        Vectors.countNonzeros(result.x()),
        result.trace());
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
    tracker.reached(share);
  }
}
