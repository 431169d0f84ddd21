package org.acutance.optim;

/** A Hessian with a positive semidefinite stand-in, for Newton steps that would else run uphill. */
record IndefiniteHessian(Hessian exact, Hessian positive) implements Hessian {
  @Override
  public void multiply(double[] v, double[] out) {
    exact.multiply(v, out);
  }
}
