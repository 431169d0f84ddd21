package org.acutance.cli.internal.solve;

import java.util.Map;
import org.acutance.optim.Fit;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;
import org.jspecify.annotations.Nullable;

/** A problem of {@code solve}. Its flags are checked when it is made, before any file is read. */
interface Task {
  /**
   * What was found.
   *
   * @param settings those of the problem, with the defaults that were worked out
   * @param figures what the report holds beyond the solver's own
   * @param path the fits at other weights, if they were asked for
   */
  record Answer(
      Fit fit,
      Map<String, String> settings,
      Map<String, Object> figures,
      @Nullable PathResults path) {}

  /** Solves, with the recommended solver if none is given. */
  Answer solve(Source source, @Nullable Solver solver, SolverOptions options);
}
