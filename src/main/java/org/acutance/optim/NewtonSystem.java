package org.acutance.optim;

import java.util.function.IntToDoubleFunction;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Solves (H + diag(shift)) d = rhs on the free coordinates, with d zero on the others: directly if
 * H is stored and small, else by conjugate gradients.
 */
final class NewtonSystem {
  private final boolean[] free;
  private final Budget budget;
  private final ConjugateGradient conjugateGradient;
  private final double[] residual;
  private final double[] shift;
  private Hessian hessian = Vectors::copy;
  private @Nullable Factorization factorization;
  private double firstNorm;

  NewtonSystem(int dimension, Budget budget) {
    this.budget = budget;
    conjugateGradient = new ConjugateGradient(dimension);
    residual = new double[dimension];
    shift = new double[dimension];
    free = new boolean[dimension];
  }

  /** Sets the matrix. A shift of {@link Regularizer#PINNED} takes its coordinate out. */
  void prepare(Hessian hessian, IntToDoubleFunction shiftAt) {
    this.hessian = hessian;
    for (int i = 0; i < free.length; i++) {
      double entry = shiftAt.applyAsDouble(i);
      free[i] = entry != Regularizer.PINNED;
      shift[i] = free[i] ? entry : 0;
    }
    // Lets go of the old factor before the new one is made.
    factorization = null;
    if (hessian instanceof StoredHessian stored) {
      factorization = stored.factor(free, i -> shift[i]).orElse(null);
    }
  }

  /** The factored matrix, if it was factored. */
  @Nullable Factorization factorization() {
    return factorization;
  }

  /** Whether the matrix is known not to be positive definite. */
  boolean isSingular() {
    if (!(hessian instanceof StoredHessian stored)) {
      return false;
    }
    int count = freeCount();
    return (factorization == null && stored.isWorthFactoring(count))
        || count - Vectors.countNonzeros(shift) > stored.maxRank();
  }

  /** The accuracy for a right-hand side of this norm, which tightens enough to be superlinear. */
  double accuracy(double norm) {
    firstNorm = Math.max(firstNorm, norm);
    return norm * Math.min(0.01, Math.sqrt(norm / firstNorm));
  }

  /** Conjugate gradients stop at a residual of {@code accuracy}. */
  void solve(double[] rhs, double[] out, double accuracy) {
    Hessian inverse = hessian.approximateInverse(freeCount() / (double) free.length).orElse(null);
    solve(rhs, out, accuracy, inverse == null ? null : inverse::multiply);
  }

  /** The same, with the caller's preconditioner. */
  void solve(
      double[] rhs, double[] out, double accuracy, ConjugateGradient.@Nullable Map preconditioner) {
    if (factorization != null) {
      factorization.solve(rhs, out);
      return;
    }
    Vectors.copy(rhs, residual);
    conjugateGradient.solve(
        this::multiply, preconditioner, free, residual, out, budget.innerLimits(accuracy));
  }

  /** Overwrites {@code out} with (H + diag(shift)) v. */
  void multiply(double[] v, double[] out) {
    hessian.multiply(v, out);
    for (int i = 0; i < v.length; i++) {
      out[i] += shift[i] * v[i];
    }
  }

  private int freeCount() {
    int count = 0;
    for (boolean isFree : free) {
      count += isFree ? 1 : 0;
    }
    return count;
  }
}
