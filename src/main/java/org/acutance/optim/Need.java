package org.acutance.optim;

import org.acutance.linalg.internal.Cholesky;

/** Something that a solver asks of a problem. */
enum Need {
  CONVEX("a convex smooth part and a convex regularizer"),
  QUADRATIC("a quadratic smooth part"),
  LEAST_SQUARES("a least-squares smooth part on a matrix, with no ridge"),
  NO_REGULARIZER("a problem with no regularizer"),
  BOX("a box as the regularizer"),
  SMALL("at most " + Cholesky.MAX_SIDE + " unknowns"),
  COLUMNS("a stored matrix, or at most " + Cholesky.MAX_SIDE + " unknowns");

  final String description;

  Need(String description) {
    this.description = description;
  }

  /** The refusal of a solver that finds out on its way. */
  static IllegalArgumentException singular(String solver, String remedy) {
    return new IllegalArgumentException(
        solver + " needs a positive definite Hessian, but this matrix is singular: use " + remedy);
  }

  boolean isMetBy(Problem problem) {
    SmoothFunction f = problem.smooth();
    Regularizer g = problem.regularizer();
    return switch (this) {
      case CONVEX -> problem.isConvex();
      case QUADRATIC -> f.isQuadratic();
      case LEAST_SQUARES -> f instanceof LinearModel model && f.isQuadratic() && model.ridge == 0;
      case NO_REGULARIZER ->
          g.equals(Regularizers.none())
              || g.equals(Regularizers.l0(0))
              || (g instanceof ElasticPenalty penalty && penalty.isZero());
      case BOX -> g instanceof Box;
      case SMALL -> f.dimension() <= Cholesky.MAX_SIDE;
      case COLUMNS -> SMALL.isMetBy(problem) || problem.matrix().isPresent();
    };
  }
}
