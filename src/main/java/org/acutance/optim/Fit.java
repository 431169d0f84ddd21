package org.acutance.optim;

import java.util.OptionalDouble;
import org.acutance.linalg.internal.Vectors;

/** The answer of a {@link Regression} or a {@link BoxProgram}. */
public final class Fit {
  private final Solver solver;
  private final Result result;
  private final double intercept;
  private final OptionalDouble dualityGap;
  private final boolean unbounded;

  Fit(
      Solver solver,
      Result result,
      double intercept,
      OptionalDouble dualityGap,
      boolean unbounded) {
    this.solver = solver;
    this.intercept = intercept;
    this.dualityGap = dualityGap;
    this.unbounded = unbounded;
    boolean exists = !unbounded && Double.isFinite(Vectors.maxAbs(result.x()) + intercept);
    this.result =
        exists || result.status() != Status.CONVERGED
            ? result
            : new Result(result.x(), result.objective(), Status.STALLED, result.trace());
  }

  /** The solver that ran. */
  public Solver solver() {
    return solver;
  }

  /**
   * The coefficients and the objective in the units of the data, with the status. The residuals and
   * merits are those of the scaled problem that the solver saw.
   */
  public Result result() {
    return result;
  }

  /** The intercept, or zero if none was fitted. */
  public double intercept() {
    return intercept;
  }

  /**
   * A bound on how far the objective is above its least value. A convex problem has one if a
   * penalty or the bounds keep its coefficients finite.
   */
  public OptionalDouble dualityGap() {
    return dualityGap;
  }

  /**
   * Whether the problem proved to have no minimizer, as when classes are separable and there is no
   * penalty. The status is then never {@link Status#CONVERGED}.
   */
  public boolean hasNoMinimizer() {
    return unbounded;
  }
}
