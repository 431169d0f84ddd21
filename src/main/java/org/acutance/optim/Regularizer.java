package org.acutance.optim;

/**
 * The nonsmooth part of a problem: a sum g(x) of one term g_i(x_i) per coordinate. Several threads
 * call it at once.
 */
public interface Regularizer {
  /** The curvature of a coordinate that sits on a kink or a bound, where Newton leaves it. */
  double PINNED = Double.POSITIVE_INFINITY;

  /** g_i(x), or infinity where x is not allowed. */
  double value(int i, double x);

  /** A minimizer over x of g_i(x) + (x - u)^2 / (2 step). */
  double prox(int i, double u, double step);

  /** The generalized Hessian at a result of {@link #prox}: g_i''(x), or {@link #PINNED}. */
  double curvature(int i, double x);

  /** Whether g is convex, which some solvers need. */
  default boolean isConvex() {
    return false;
  }
}
