package org.acutance.optim.internal.hessian;

import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.acutance.linalg.internal.Factorization;
import org.acutance.optim.Hessian;

/** A Hessian made from a stored matrix, so that small systems can be solved directly. */
public interface StoredHessian extends Hessian, Coordinates {
  /** The Hessian itself, or a positive semidefinite stand-in where f is not convex. */
  static Hessian convexified(Hessian hessian) {
    return hessian instanceof IndefiniteHessian indefinite ? indefinite.positive() : hessian;
  }

  /**
   * Factors H + diag(shift) on the free coordinates; solutions are zero on the others. Empty if the
   * system is too large, or singular in a way that conjugate gradients must deal with.
   */
  Optional<Factorization> factor(boolean[] free, IntToDoubleFunction shift);

  /** Whether a system of this size would be factored if it were positive definite. */
  boolean isWorthFactoring(int freeCount);

  /** The cost of factoring a system of this size, in sweeps of coordinate descent over it. */
  double sweepsPerFactorization(int freeCount);

  /** A bound on the rank. */
  int maxRank();
}
