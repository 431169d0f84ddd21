package org.acutance.linalg;

/**
 * A linear map A, known by what it does to vectors. An operator may own workspaces, so use it from
 * one thread at a time. Input and output must be different arrays.
 */
public interface LinearOperator {
  /** The length of Ax. */
  int rows();

  /** The length of x. */
  int columns();

  /** Overwrites {@code out} with Ax. */
  void apply(double[] x, double[] out);

  /** Overwrites {@code out} with A'y. */
  void applyAdjoint(double[] y, double[] out);
}
