package org.acutance.optim;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;

/** The answer of a {@link Regression} or a {@link BoxProgram}. */
public final class Fit {
  private final Solver solver;
  private final Result result;
  private final double mu;
  private final double intercept;
  private final OptionalDouble dualityGap;
  private final boolean unbounded;

  Fit(
      Solver solver,
      Result result,
      double mu,
      double intercept,
      OptionalDouble dualityGap,
      boolean unbounded) {
    this.solver = solver;
    this.mu = mu;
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

  /** The weight of the l1 or l0 penalty, or zero if there is none. */
  public double mu() {
    return mu;
  }

  /**
   * Ax plus the intercept, for rows with the same features in the same order. For a logistic
   * regression these are the log odds of the label 1.
   */
  public double[] predict(LinearOperator a) {
    double[] predictions = new double[a.rows()];
    a.apply(Require.length(a.columns(), "the coefficients", result.x()), predictions);
    Arrays.setAll(predictions, i -> predictions[i] + intercept);
    return predictions;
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

  Fit with(Status status) {
    Result ended = new Result(result.x(), result.objective(), status, result.trace());
    return new Fit(solver, ended, mu, intercept, dualityGap, unbounded);
  }

  boolean wasInterrupted() {
    return result.status() == Status.TIME_LIMIT || result.status() == Status.CANCELLED;
  }
}
