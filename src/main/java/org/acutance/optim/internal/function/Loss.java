package org.acutance.optim.internal.function;

/** What a prediction z for row i costs. */
public interface Loss {
  /** Returns the sum of the costs, and replaces each prediction by the derivative there. */
  double evaluate(double[] predictions, int from, int to);

  /** The second derivative. */
  double curvature(int i, double z);

  /** The second derivative, or a positive stand-in where that is not positive. */
  default double positiveCurvature(int i, double z) {
    return curvature(i, z);
  }

  /** The curvature of a parabola that can stand for the loss over a long step from z. */
  default double broadCurvature(int i, double z) {
    return curvature(i, z);
  }

  /** A bound on the size of the second derivative. */
  double maxCurvature();

  /** The convex conjugate. A loss that is not convex has no finite bound to offer. */
  default double conjugate(int i, double slope) {
    return Double.POSITIVE_INFINITY;
  }

  default boolean isConvex() {
    return true;
  }
}
