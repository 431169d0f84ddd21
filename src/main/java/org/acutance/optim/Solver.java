package org.acutance.optim;

import org.acutance.linalg.internal.Require;

/** A method for minimizing f + g. It keeps no state, so it can be shared. See {@link Solvers}. */
public final class Solver {
  private final String name;
  private final Method.Factory method;

  Solver(String name, Method.Factory method) {
    this.name = name;
    this.method = method;
  }

  /** The name that {@link Solvers#named} and the command line know this solver by. */
  public String name() {
    return name;
  }

  /** Solves from zero, with the default options. */
  public Result solve(Problem problem) {
    return solve(problem, new double[problem.dimension()], SolverOptions.defaults());
  }

  /** Solves from {@code start}, which is left as it is. */
  public Result solve(Problem problem, double[] start, SolverOptions options) {
    Require.length(problem.dimension(), "the start", start);
    Driver driver = new Driver(options);
    return driver.run(method.start(problem, start.clone(), driver));
  }

  @Override
  public String toString() {
    return name;
  }
}
