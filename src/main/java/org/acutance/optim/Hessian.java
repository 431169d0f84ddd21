package org.acutance.optim;

import java.util.Optional;

/** A symmetric matrix of second derivatives, known by its products. */
@FunctionalInterface
public interface Hessian {
  /** Overwrites {@code out} with Hv. */
  void multiply(double[] v, double[] out);

  /**
   * A positive definite approximation of the inverse, to precondition a Newton system, if one is
   * known that helps.
   *
   * @param freeShare the share of the coordinates, from 0 to 1, that the system is solved for
   */
  default Optional<Hessian> approximateInverse(double freeShare) {
    return Optional.empty();
  }
}
