package org.acutance.optim;

import java.util.OptionalLong;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.acutance.linalg.internal.Require;
import org.jspecify.annotations.Nullable;

/** When a solve stops, and who hears of it. Immutable: each {@code with} method returns a copy. */
public final class SolverOptions {
  private double tolerance = 1e-6;
  private double relativeTolerance;
  private int maxIterations = 10_000;
  private int maxInnerIterations = 500;
  private double timeLimit = Double.POSITIVE_INFINITY;
  private Consumer<Progress> listener = progress -> {};
  private BooleanSupplier cancelled = () -> false;
  private @Nullable ToDoubleFunction<double[]> measure;

  private @Nullable Predicate<double[]> check;
  private boolean byChange;
  private OptionalLong startNanos = OptionalLong.empty();

  private SolverOptions() {}

  /** Tolerance 1e-6, at most 10000 iterations, and no time limit. */
  public static SolverOptions defaults() {
    return new SolverOptions();
  }

  /** Stops when the residual is at most this. */
  public SolverOptions withTolerance(double tolerance) {
    return with(copy -> copy.tolerance = Require.nonnegative("the tolerance", tolerance));
  }

  /** Also stops when the residual has fallen to this share of the one at the start. */
  public SolverOptions withRelativeTolerance(double share) {
    return with(
        copy -> copy.relativeTolerance = Require.nonnegative("the relative tolerance", share));
  }

  /** Stops after so many steps. */
  public SolverOptions withMaxIterations(int iterations) {
    return with(copy -> copy.maxIterations = Require.atLeast(0, "the iteration limit", iterations));
  }

  /** Cuts each inner solve, such as conjugate gradients on a Newton system, at so many steps. */
  public SolverOptions withMaxInnerIterations(int iterations) {
    return with(
        copy -> copy.maxInnerIterations = Require.atLeast(1, "the inner limit", iterations));
  }

  /** Stops after so many seconds. */
  public SolverOptions withTimeLimit(double seconds) {
    return with(copy -> copy.timeLimit = Require.positive("the time limit", seconds));
  }

  /** Calls the listener at the start and after every step, on the solving thread. */
  public SolverOptions withListener(Consumer<Progress> listener) {
    return with(copy -> copy.listener = listener);
  }

  /** Stops soon after {@code cancelled} turns true. */
  public SolverOptions withCancellation(BooleanSupplier cancelled) {
    return with(copy -> copy.cancelled = cancelled);
  }

  /**
   * Takes this measure of the solution, which it must not change, as the residual in place of the
   * solver's own. It holds different solvers to one stopping rule. Its time is not counted in
   * {@link Progress#seconds}.
   */
  public SolverOptions withResidual(ToDoubleFunction<double[]> measure) {
    return with(copy -> copy.measure = measure);
  }

  /**
   * Takes |f(x) - f(x')| / (1 + |f(x)|) over the last step of the solver's own iterate as the
   * residual, as some papers do. It is 1 at the start. A short step passes it far from a solution.
   */
  public SolverOptions withChangeAsResidual() {
    return with(copy -> copy.byChange = true);
  }

  /** Makes all the solves that get these options share one time limit, which runs from now. */
  SolverOptions started() {
    return with(copy -> copy.startNanos = OptionalLong.of(System.nanoTime()));
  }

  OptionalLong startNanos() {
    return startNanos;
  }

  boolean byChange() {
    return byChange;
  }

  /** A residual within the tolerance ends the solve only if the solution passes this too. */
  SolverOptions withCheck(Predicate<double[]> check) {
    return with(copy -> copy.check = check);
  }

  @Nullable Predicate<double[]> check() {
    return check;
  }

  @Nullable ToDoubleFunction<double[]> measure() {
    return measure;
  }

  double tolerance() {
    return tolerance;
  }

  double relativeTolerance() {
    return relativeTolerance;
  }

  int maxIterations() {
    return maxIterations;
  }

  int maxInnerIterations() {
    return maxInnerIterations;
  }

  double timeLimit() {
    return timeLimit;
  }

  Consumer<Progress> listener() {
    return listener;
  }

  boolean isCancelled() {
    return cancelled.getAsBoolean();
  }

  private SolverOptions with(Consumer<SolverOptions> change) {
    SolverOptions copy = new SolverOptions();
    copy.tolerance = tolerance;
    copy.relativeTolerance = relativeTolerance;
    copy.maxIterations = maxIterations;
    copy.maxInnerIterations = maxInnerIterations;
    copy.timeLimit = timeLimit;
    copy.listener = listener;
    copy.cancelled = cancelled;
    copy.measure = measure;
    copy.check = check;
    copy.byChange = byChange;
    copy.startNanos = startNanos;
    change.accept(copy);
    return copy;
  }
}
