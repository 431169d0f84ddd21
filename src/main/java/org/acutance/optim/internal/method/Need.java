package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Cholesky;
import org.acutance.optim.Problem;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.function.Box;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.Problems;

/** Something that a solver asks of a problem. */
public enum Need {
  CONVEX("a convex smooth part and a convex regularizer"),
  QUADRATIC("a quadratic smooth part"),
  LEAST_SQUARES("a least-squares smooth part on a matrix, with no ridge"),
  NO_REGULARIZER("a problem with no regularizer"),
  BOX("a box as the regularizer"),
  SMALL("at most " + Cholesky.MAX_SIDE + " unknowns"),
  COLUMNS("a stored matrix, or at most " + Cholesky.MAX_SIDE + " unknowns");

  public final String description;

  Need(String description) {
    this.description = description;
  }

  /** The refusal of a solver that finds out on its way. */
  static IllegalArgumentException singular(String solver, String remedy) {
    return new IllegalArgumentException(
        solver + " needs a positive definite Hessian, but this matrix is singular: use " + remedy);
  }

  public boolean isMetBy(Problem problem) {
    SmoothFunction f = problem.smooth();

    return switch (this) {
      case CONVEX -> Problems.isConvex(problem);
      case QUADRATIC -> f.isQuadratic();
      case LEAST_SQUARES -> f instanceof LinearModel model && f.isQuadratic() && model.ridge == 0;
      case NO_REGULARIZER -> Problems.isSmooth(problem);
      case BOX -> problem.regularizer() instanceof Box;
      case SMALL -> f.dimension() <= Cholesky.MAX_SIDE;
      case COLUMNS -> SMALL.isMetBy(problem) || Problems.matrix(problem).isPresent();
    };
  }
}
