package org.acutance.optim.internal.newton;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntToDoubleFunction;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.hessian.StoredHessian;
import org.jspecify.annotations.Nullable;

/**
 * Solves (H + diag(shift)) d = rhs on the free coordinates, with d zero on the others: directly if
 * H is stored and small, else by conjugate gradients.
 */
public final class NewtonSystem {
  private final boolean[] free;
  private final Budget budget;
  private final ConjugateGradient conjugateGradient;
  private final double[] residual;
  private final AtomicInteger freeCount = new AtomicInteger();
  private final AtomicInteger shiftedCount = new AtomicInteger();
  private Hessian hessian = Vectors::copy;
  private IntToDoubleFunction shift = i -> 0;
  private @Nullable Factorization factorization;
  private boolean triedFactoring;
  private double firstNorm;

  public NewtonSystem(int dimension, Budget budget) {
    this.budget = budget;
    conjugateGradient = new ConjugateGradient(dimension);
    residual = new double[dimension];
    free = new boolean[dimension];
  }

  /**
   * Sets the matrix. A shift of {@link Regularizer#PINNED} takes its coordinate out. The shifts are
   * not copied, to spare an image's worth of memory, so they must hold while the system is in use.
   */
  public void prepare(Hessian hessian, IntToDoubleFunction shift) {
    this.hessian = hessian;
    this.shift = shift;
    factorization = null;
    triedFactoring = false;
    freeCount.set(0);
    shiftedCount.set(0);
    Parallel.range(free.length, this::findFree);
  }

  /** The factored matrix, if it is worth factoring and can be. */
  public @Nullable Factorization factorization() {
    if (!triedFactoring && hessian instanceof StoredHessian stored) {
      triedFactoring = true;
      factorization = stored.factor(free, shift).orElse(null);
    }
    return factorization;
  }

  /** Whether the matrix is known not to be positive definite. */
  public boolean isSingular() {
    return hessian instanceof StoredHessian stored
        && (freeCount.get() - shiftedCount.get() > stored.maxRank()
            || (factorization() == null && stored.isWorthFactoring(freeCount.get())));
  }

  boolean pinsAny() {
    return freeCount.get() < free.length;
  }

  /** The accuracy for a right-hand side of this norm, which tightens enough to be superlinear. */
  public double accuracy(double norm) {
    return accuracy(norm, 0.01);
  }

  /** The same, starting from this share of the norm. */
  double accuracy(double norm, double loosest) {
    firstNorm = Math.max(firstNorm, norm);
    return norm * Math.min(loosest, Math.sqrt(norm / firstNorm));
  }

  /** Conjugate gradients stop at a residual of {@code accuracy}. */
  public void solve(double[] rhs, double[] out, double accuracy) {
    double freeShare = freeCount.get() / (double) free.length;
    solve(rhs, out, accuracy, hessian.approximateInverse(freeShare).orElse(null));
  }

  /** The same, with the caller's preconditioner. */
  public void solve(double[] rhs, double[] out, double accuracy, @Nullable Hessian inverse) {
    Factorization factored = factorization();
    if (factored != null) {
      factored.solve(rhs, out);
      return;
    }
    Vectors.copy(rhs, residual);
    conjugateGradient.solve(
        this::multiply,
        inverse == null ? null : inverse::multiply,
        freeCount.get() == free.length ? null : free,
        residual,
        out,
        budget.innerLimits(accuracy));
  }

  /** rhs - (H + diag(shift)) d after conjugate gradients. The caller may overwrite it. */
  double[] residual() {
    return residual;
  }

  /** Overwrites {@code out} with (H + diag(shift)) v. */
  public void multiply(double[] v, double[] out) {
    hessian.multiply(v, out);
    addShifted(1, v, out);
  }

  /** Adds sign * diag(shift) v to {@code out}. */
  void addShifted(double sign, double[] v, double[] out) {
    if (shiftedCount.get() > 0) {
      Parallel.range(
          v.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              out[i] += free[i] ? sign * shift.applyAsDouble(i) * v[i] : 0;
            }
          });
    }
  }

  private void findFree(int from, int to) {
    int found = 0;
    int shifted = 0;
    for (int i = from; i < to; i++) {
      double entry = shift.applyAsDouble(i);
      free[i] = entry != Regularizer.PINNED;
      found += free[i] ? 1 : 0;
      shifted += free[i] && entry != 0 ? 1 : 0;
    }
    freeCount.addAndGet(found);
    shiftedCount.addAndGet(shifted);
  }
}
