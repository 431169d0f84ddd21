package org.acutance.optim;

import java.util.List;

/**
 * The built-in solvers. Their residual is |x - T(x)|, where T is the proximal gradient step of
 * length 0.95 / L, and they return T(x).
 */
public final class Solvers {
  private Solvers() {}

  /** GCNM: the line-search proximal gradient method with generalized Newton directions. */
  public static Solver gcnm() {
    return new Solver(
        "gcnm",
        (problem, x, budget) ->
            new LineSearchProximalGradient(problem, x, new NewtonDirection(problem, budget)));
  }

  /** Full generalized Newton steps. Fast near a solution, with no guarantee far from one. */
  public static Solver pureNewton() {
    return new Solver("pure-newton", PureNewton::new);
  }

  /** The line-search proximal gradient method, which converges whatever the directions. */
  public static Solver lineSearch(Direction direction) {
    return new Solver(
        "line-search",
        (problem, x, budget) -> new LineSearchProximalGradient(problem, x, direction));
  }

  /** The proximal gradient method. */
  public static Solver pgm() {
    return new Solver("pgm", (problem, x, budget) -> new ProximalGradient(problem, x));
  }

  /** FISTA, the accelerated proximal gradient method, with adaptive restart. */
  public static Solver fista() {
    return new Solver("fista", (problem, x, budget) -> new Fista(problem, x));
  }

  /** ZeroFPR with L-BFGS directions. */
  public static Solver zeroFpr() {
    return new Solver("zerofpr", (problem, x, budget) -> new ZeroFpr(problem, x));
  }

  /** The solver with this name. */
  public static Solver named(String name) {
    for (Solver solver : all()) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    throw new IllegalArgumentException("unknown solver '" + name + "': choose from " + all());
  }

  /** Every solver that has a name. */
  public static List<Solver> all() {
    return List.of(gcnm(), pgm(), zeroFpr(), pureNewton(), fista());
  }
}
