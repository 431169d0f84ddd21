package org.acutance.experiment.internal.suites;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Result;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;

/**
 * A contest on a problem of the solver library.
 *
 * @param problem makes it anew for each run, so that each pays for its own Lipschitz bound
 * @param stop the tolerance, and the residual that it applies to
 * @param extras the suite's own figures of a solution
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
record ProblemContest(
    Supplier<Problem> problem,
    double[] start,
    SolverOptions stop,
    Function<double[], Map<String, Object>> extras)
    implements Contest {

  static SolverOptions to(double tolerance) {
    return SolverOptions.defaults().withTolerance(tolerance).withMaxIterations(Integer.MAX_VALUE);
  }

  /** A contest that holds every solver to {@link Problem#residual}. */
  static Contest onProxResidual(
      Supplier<Problem> problem,
      double[] start,
      double tolerance,
      Function<double[], Map<String, Object>> extras) {
    return new ProblemContest(
        problem, start, to(tolerance).withResidual(problem.get()::residual), extras);
  }

  static Map<String, Object> nonzeros(double[] x) {
    return Map.of("nonzeros", Vectors.countNonzeros(x));
  }

  @Override
  public Outcome run(Solver solver, double timeLimit) {
    Result result = solver.solve(problem.get(), start, stop.withTimeLimit(timeLimit));
    Map<String, Object> figures = new LinkedHashMap<>();
    figures.put("iterations", result.iterations());
    figures.put("objective", result.objective());
    figures.put("residual", result.residual());
    figures.putAll(new TreeMap<>(extras.apply(result.x())));
    return new Outcome(
        result.status(), result.seconds(), figures, result.trace(), Optional.empty());
  }
}
