package org.acutance.linalg.internal;

/** A symmetric system, factored once and solved for any number of right-hand sides. */
@FunctionalInterface
public interface Factorization {
  /** Overwrites {@code out}, which may be {@code rhs} itself, with the solution. */
  void solve(double[] rhs, double[] out);
}
