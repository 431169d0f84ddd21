package org.acutance.restore.internal.model;

/** A quadratic penalty x'Px / 2 on the scene, with P symmetric and positive semidefinite. */
public interface Prior {
  Prior NONE =
      new Prior() {
        @Override
        public void addProduct(double[] x, double[] out) {}

        @Override
        public double norm() {
          return 0;
        }

        @Override
        public void addSpectrum(double[] gains) {}
      };

  /** Adds Px to {@code out}. */
  void addProduct(double[] x, double[] out);

  /** A bound on the norm of P. */
  double norm();

  /** Adds the gains of a convolution that resembles P, one per frequency, for preconditioning. */
  void addSpectrum(double[] gains);
}
