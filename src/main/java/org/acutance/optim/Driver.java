package org.acutance.optim;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.acutance.optim.internal.method.Method;
import org.acutance.optim.internal.newton.Budget;
import org.jspecify.annotations.Nullable;

/** Runs any method: owns stopping, limits, cancellation, the trace and the result. */
final class Driver implements Budget {
  /** A solve has stalled after so many steps with neither a new least residual nor least merit. */
  private static final int PATIENCE = 100;

  private final SolverOptions options;
  private final long startNanos = System.nanoTime();
  private double leastResidual = Double.POSITIVE_INFINITY;
  private double leastMerit = Double.POSITIVE_INFINITY;
  private double tolerance;
  private double lastValue = Double.NaN;
  private int lastImprovement;
  private double measuringSeconds;

  Driver(SolverOptions options) {
    this.options = options;
    tolerance = options.tolerance();
  }

  Result run(Method method) {
    List<Progress> trace = new ArrayList<>();
    while (true) {
      double residual = residual(method);
      if (trace.isEmpty() && Double.isFinite(residual)) {
        tolerance = Math.max(tolerance, options.relativeTolerance() * residual);
      }
      Progress progress =
          new Progress(trace.size(), seconds() - measuringSeconds, residual, method.merit());
      trace.add(progress);
      options.listener().accept(progress);
      Status status = verdict(progress, method);
      if (status != null) {
        return new Result(method.solution(), method.objective(), status, trace);
      }
      method.step();
    }
  }

  private double residual(Method method) {
    if (options.byChange()) {
      double before = lastValue;
      lastValue = method.smoothValue();
      return Double.isNaN(before) ? 1 : Math.abs(before - lastValue) / (1 + Math.abs(before));
    }
    ToDoubleFunction<double[]> measure = options.measure();
    if (measure == null) {
      return method.residual();
    }
    double before = seconds();
    double residual = measure.applyAsDouble(method.solution());
    measuringSeconds += seconds() - before;
    return residual;
  }

  private @Nullable Status verdict(Progress progress, Method method) {
    if (!Double.isFinite(progress.residual()) || !Double.isFinite(progress.merit())) {
      return Status.STALLED;
    }
    Predicate<double[]> check = options.check();
    if (progress.residual() <= tolerance && (check == null || check.test(method.solution()))) {
      return Status.CONVERGED;
    }
    if (options.isCancelled()) {
      return Status.CANCELLED;
    }
    if (progress.iteration() >= options.maxIterations()) {
      return Status.ITERATION_LIMIT;
    }
    if (isOutOfTime()) {
      return Status.TIME_LIMIT;
    }
    return hasStalled(progress) && !method.isBusy() ? Status.STALLED : null;
  }

  private boolean hasStalled(Progress progress) {
    if (progress.residual() < leastResidual || progress.merit() < leastMerit) {
      lastImprovement = progress.iteration();
      leastResidual = Math.min(leastResidual, progress.residual());
      leastMerit = Math.min(leastMerit, progress.merit());
    }
    // A slow method that is not monotone has long swings.
    return progress.iteration() - lastImprovement >= Math.max(PATIENCE, lastImprovement / 2);
  }

  private boolean isOutOfTime() {
    return (System.nanoTime() - options.startNanos().orElse(startNanos)) * 1e-9
        > options.timeLimit();
  }

  private double seconds() {
    return (System.nanoTime() - startNanos) * 1e-9;
  }

  @Override
  public double tolerance() {
    return options.measure() == null && options.check() == null && !options.byChange()
        ? tolerance
        : 0;
  }

  @Override
  public int maxInnerIterations() {
    return options.maxInnerIterations();
  }

  @Override
  public boolean isInterrupted() {
    return options.isCancelled() || isOutOfTime();
  }
}
