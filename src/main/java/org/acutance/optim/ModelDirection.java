package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;

/**
 * What stands in for a Newton direction that does not exist. With an l1 penalty and free columns
 * that are not independent, the system has no solution, and proximal gradient steps take thousands
 * of iterations to pin the surplus. This direction leads to a rough minimizer of the quadratic
 * model of f, plus g.
 */
final class ModelDirection {
  /** The share of the model's first residual that is left. */
  private static final double ACCURACY = 0.01;

  private ModelDirection() {}

  /** Whether the problem is convex, with a g that can pin coordinates. */
  static boolean suits(Problem problem) {
    return problem.isConvex() && !Need.NO_REGULARIZER.isMetBy(problem);
  }

  /** Whether g is flat along more coordinates than the Hessian can have independent columns. */
  static boolean exceedsRank(Problem problem, StoredHessian hessian, double[] point) {
    int flat = 0;
    for (int i = 0; i < point.length; i++) {
      flat += problem.regularizer().curvature(i, point[i]) == 0 ? 1 : 0;
    }
    return flat > hessian.maxRank();
  }

  static void propose(
      Problem problem, StoredHessian hessian, double[] point, double[] out, Budget budget) {
    Point centre = new Point(point);
    centre.evaluate(problem.smooth());
    CoordinateDescent descent =
        new CoordinateDescent(
            new QuadraticModel(centre, hessian, 0, problem.regularizer()), budget);
    descent.refine(ACCURACY * descent.residual());
    Vectors.addScaled(descent.model.y, -1, point, out);
  }
}
