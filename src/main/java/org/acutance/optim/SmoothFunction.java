package org.acutance.optim;

/**
 * The smooth part f of a problem. It may own workspaces, so give it to one solve at a time. No
 * method changes x.
 */
public interface SmoothFunction {
  /** The length of x. */
  int dimension();

  /** Returns f(x), and overwrites {@code gradient} with the gradient there. */
  double evaluate(double[] x, double[] gradient);

  /** The Hessian at x. It is valid until this method is next called. */
  Hessian hessian(double[] x);

  /** A bound on the Lipschitz constant of the gradient. */
  double lipschitz();

  /** Whether the Hessian is the same everywhere, which makes line searches free. */
  default boolean isQuadratic() {
    return false;
  }

  /** Whether f is convex. Unless it says otherwise, a quadratic is taken to be, and no other. */
  default boolean isConvex() {
    return isQuadratic();
  }
}
