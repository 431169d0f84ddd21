package org.acutance.restore.internal;

/** A quadratic penalty x'Px / 2 on the scene, with P symmetric and positive semidefinite. */
interface Prior {
  /** Adds Px to {@code out}. */
  void addProduct(double[] x, double[] out);

  /** A bound on the norm of P. */
  double norm();

  /** The gains of a convolution that resembles P, one per frequency, for preconditioning. */
  double[] spectrum();
}
