package org.acutance.optim;

/** Proposes where the line-search proximal gradient method should look next. */
@FunctionalInterface
public interface Direction {
  /**
   * Overwrites {@code out} with a direction.
   *
   * @param point the proximal gradient point that the search starts from
   * @param subgradient a subgradient of f + g there
   */
  void propose(double[] point, double[] subgradient, double[] out);
}
