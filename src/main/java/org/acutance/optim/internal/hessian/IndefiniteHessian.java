package org.acutance.optim.internal.hessian;

import org.acutance.optim.Hessian;

/** A Hessian with a positive semidefinite stand-in, for Newton steps that would else run uphill. */
public record IndefiniteHessian(Hessian exact, Hessian positive) implements Hessian {
  @Override
  public void multiply(double[] v, double[] out) {
    exact.multiply(v, out);
  }
}
