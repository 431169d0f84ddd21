package org.acutance.optim;

import java.util.List;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.internal.method.Method;
import org.acutance.optim.internal.method.Need;

/** A method for minimizing f + g. It keeps no state, so it can be shared. See {@link Solvers}. */
public final class Solver {
  private final String name;
  private final Method.Factory method;
  private final List<Need> needs;

  Solver(String name, Method.Factory method, Need... needs) {
    this.needs = List.of(needs);
    this.name = name;
    this.method = method;
  }

  /** The name that {@link Solvers#named} and the command line know this solver by. */
  public String name() {
    return name;
  }

  /** Whether the problem is of a kind that this solver takes. */
  public boolean accepts(Problem problem) {
    return needs.stream().allMatch(need -> need.isMetBy(problem));
  }

  /** Solves from zero, with the default options. */
  public Result solve(Problem problem) {
    return solve(problem, new double[problem.dimension()], SolverOptions.defaults());
  }

  /**
   * Solves from {@code start}, which is left as it is.
   *
   * @throws IllegalArgumentException if this solver cannot take the problem
   */
  public Result solve(Problem problem, double[] start, SolverOptions options) {
    Require.length(problem.dimension(), "the start", start);
    Driver driver = new Driver(options);
    for (Need need : needs) {
      if (!need.isMetBy(problem)) {
        String remedy = Solvers.recommended(problem).name;
        throw new IllegalArgumentException(name + " needs " + need.description + ": use " + remedy);
      }
    }
    return driver.run(method.start(problem, start.clone(), driver));
  }

  Method.Factory method() {
    return method;
  }

  @Override
  public String toString() {
    return name;
  }
}
