package org.acutance.linalg.internal;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** Preconditioned conjugate gradients for Ax = b, with A symmetric and positive semidefinite. */
public final class ConjugateGradient {
  /** A symmetric linear map. */
  @FunctionalInterface
  public interface Map {
    void apply(double[] v, double[] out);
  }

  /** The solve ends when |b - Ax| is within the tolerance, after so many steps, or on request. */
  public record Limits(double tolerance, int steps, BooleanSupplier interrupted) {}

  private final double[] search;
  private final double[] work;
  private double[] preconditioned = new double[0];

  public ConjugateGradient(int dimension) {
    search = new double[dimension];
    work = new double[dimension];
  }

  /**
   * Solves from x = 0, so that without a preconditioner a singular, consistent system gets its
   * least-norm solution. Stops early where the curvature is not positive.
   *
   * @param preconditioner an approximate inverse of A
   * @param free the coordinates to solve for, or null for all; x is zero on the others
   * @param residual b on entry; b - Ax on return, on every coordinate
   * @return the number of products with A
   */
  public int solve(
      Map matrix,
      @Nullable Map preconditioner,
      boolean @Nullable [] free,
      double[] residual,
      double[] x,
      Limits limits) {
    Arrays.fill(x, 0);
    double previous = 0;
    for (int step = 0; step < limits.steps(); step++) {
      double[] descent = restrict(residual, free, work);
      double product = Vectors.dot(descent, descent);
      if (!(Math.sqrt(product) > limits.tolerance()) || limits.interrupted().getAsBoolean()) {
        return step;
      }
      if (preconditioner != null) {
        descent = precondition(preconditioner, descent, free);
        product = Vectors.dot(descent, residual);
      }
      if (step == 0) {
        Vectors.copy(descent, search);
      } else {
        Vectors.addScaled(descent, product / previous, search, search);
      }
      previous = product;
      matrix.apply(search, work);
      double length = product / Vectors.dot(search, work);
      if (!(length > 0 && Double.isFinite(length))) {
        return step + 1;
      }
      Vectors.addScaled(x, length, search, x);
      Vectors.addScaled(residual, -length, work, residual);
    }
    return limits.steps();
  }

  private double[] precondition(Map preconditioner, double[] v, boolean @Nullable [] free) {
    if (preconditioned.length != v.length) {
      preconditioned = new double[v.length];
    }
    preconditioner.apply(v, preconditioned);
    return restrict(preconditioned, free, preconditioned);
  }

  private static double[] restrict(double[] v, boolean @Nullable [] free, double[] out) {
    if (free == null) {
      return v;
    }
    Parallel.range(
        v.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = free[i] ? v[i] : 0;
          }
        });
    return out;
  }
}
