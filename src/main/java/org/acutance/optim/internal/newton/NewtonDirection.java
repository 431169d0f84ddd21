package org.acutance.optim.internal.newton;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.hessian.StoredHessian;

/**
 * The generalized Newton direction: d is zero on the coordinates that the regularizer pins, and
 * solves (Hessian of f + curvature of g) d = -v on the others.
 *
 * <p>With an l1 penalty and free columns that are not independent, that system has no solution, and
 * proximal gradient steps take thousands of iterations to pin the surplus. The direction then leads
 * to a rough minimizer of the quadratic model of f, plus g. So it does for a convex f on a stored
 * matrix that is not quadratic, where the steps that stop at each kink are as slow.
 */
public final class NewtonDirection implements Guide {
  /** The loosest relative accuracy of the system's solution. */
  private static final double FORCING = 0.1;

  /** The share of the model's first residual that is left. */
  private static final double MODEL_ACCURACY = 0.01;

  private final Problem problem;
  private final Budget budget;
  private final double step;
  private final NewtonSystem system;
  private final double[] gradientChange;

  /** Directions for a method whose residual is that of a proximal gradient step of this length. */
  public NewtonDirection(Problem problem, double step, Budget budget) {
    this.problem = problem;
    this.step = step;
    this.budget = budget;
    system = new NewtonSystem(problem.dimension(), budget);
    gradientChange = system.residual();
  }

  @Override
  public void propose(double[] point, double[] subgradient, double[] out) {
    Hessian hessian = StoredHessian.convexified(problem.smooth().hessian(point));
    Regularizer regularizer = problem.regularizer();
    system.prepare(hessian, i -> regularizer.curvature(i, point[i]));
    if (Problems.isConvex(problem) && !Problems.isSmooth(problem) && needsModel(hessian)) {
      minimizeModel(hessian, point, out);
      hessian.multiply(out, gradientChange);
    } else if (system.factorization() != null) {
      system.solve(subgradient, out, 0);
      Vectors.scale(-1, out, out);
      hessian.multiply(out, gradientChange);
    } else {
      system.solve(subgradient, out, accuracy(Vectors.norm(subgradient)));
      Vectors.scale(-1, out, out);
      // The residual is v + (H + C) d on every coordinate, which gives Hd without another product.
      Vectors.addScaled(system.residual(), -1, subgradient, gradientChange);
      system.addShifted(-1, out, gradientChange);
    }
  }

  @Override
  public double[] gradientChange() {
    return gradientChange;
  }

  private boolean needsModel(Hessian hessian) {
    boolean curved = !problem.smooth().isQuadratic() && hessian instanceof StoredHessian;
    return (curved && system.pinsAny()) || system.isSingular();
  }

  private void minimizeModel(Hessian hessian, double[] point, double[] out) {
    QuadraticModel model =
        new QuadraticModel(problem, point, Problems.gradient(problem, point), hessian, 0);
    CoordinateDescent descent = new CoordinateDescent(model, budget);
    descent.refine(MODEL_ACCURACY * descent.residual());
    Vectors.addScaled(model.y, -1, point, out);
  }

  private double accuracy(double norm) {
    double sufficient = 0.5 * budget.tolerance() / step;
    return Math.max(system.accuracy(norm, FORCING), Math.min(sufficient, norm / 2));
  }
}
