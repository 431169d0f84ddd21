package org.acutance.optim.internal.method;

import java.util.Optional;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.SquaredLoss;
import org.acutance.optim.internal.hessian.GramHessian;
import org.acutance.optim.internal.newton.Budget;

/**
 * SSNAL of Li, Sun and Toh, "A Highly Efficient Semismooth Newton Augmented Lagrangian Method for
 * Solving Lasso Problems". A step minimizes the augmented Lagrangian over the dual vector y by
 * Newton's method, and moves x to p(y) = prox of s g at x - s A'y.
 */
public final class Ssnal extends ForwardBackwardMethod {
  private static final double FIRST_PENALTY = 100;
  private static final double LAST_PENALTY = 1e10;
  private static final double GROWTH = 5;
  private static final int EASY_STEPS = 10;
  private static final int MAX_STEPS = 50;

  private final Budget budget;
  private final Regularizer regularizer;
  private final LinearOperator matrix;
  private final double[] response;
  private final ConjugateGradient conjugateGradient;
  private final double[] y;
  private final double[] adjointY;
  private final double[] p;
  private final double[] descent;
  private final double[] direction;
  private final double[] work;
  private double s;

  public Ssnal(Problem problem, double[] x, Budget budget) {
    super(problem, x);
    this.budget = budget;
    regularizer = problem.regularizer();
    LinearModel model = (LinearModel) smooth;
    matrix = model.matrix;
    response = ((SquaredLoss) model.loss).response;
    conjugateGradient = new ConjugateGradient(response.length);
    y = new double[response.length];
    descent = new double[y.length];
    direction = new double[y.length];
    adjointY = new double[x.length];
    p = new double[x.length];
    work = new double[x.length];
    s = FIRST_PENALTY * current.step;
  }

  @Override
  public void step() {
    matrix.applyAdjoint(y, adjointY);
    double value = lagrangian(y, adjointY);
    int steps = 0;
    for (; steps < MAX_STEPS && !budget.isInterrupted(); steps++) {
      matrix.apply(p, descent);
      Vectors.addScaled(descent, -1, response, descent);
      Vectors.addScaled(descent, -1, y, descent);
      if (steps > 0 && isAccurate()) {
        break;
      }
      findDirection();
      value = advance(value);
    }
    if (steps < MAX_STEPS) {
      current.point.moveTo(p, smooth);
      current.update();
    }
    if (steps <= EASY_STEPS) {
      s = Math.min(GROWTH * s, LAST_PENALTY * current.step);
    } else if (steps == MAX_STEPS) {
      s /= GROWTH;
    }
  }

  /** Rockafellar's criterion, or else rounding error. */
  private boolean isAccurate() {
    Vectors.addScaled(p, -1, current.point.x, work);
    double allowed = 0.1 * Vectors.norm(work) / Math.sqrt(s) + 1e-15 * Vectors.norm(response);
    return Vectors.norm(descent) <= allowed;
  }

  /** The augmented Lagrangian, up to a constant. Leaves p(y) in p. */
  private double lagrangian(double[] dual, double[] adjointDual) {
    double[] x = current.point.x;
    double value = Vectors.dot(dual, dual) / 2 + Vectors.dot(dual, response);
    for (int i = 0; i < x.length; i++) {
      p[i] = regularizer.prox(i, x[i] - s * adjointDual[i], s);
      double move = p[i] - x[i];
      value -= regularizer.value(i, p[i]) + move * move / (2 * s) + adjointDual[i] * p[i];
    }
    return value;
  }

  private double advance(double value) {
    double[] origin = y.clone();
    double[] adjointOrigin = adjointY.clone();
    matrix.applyAdjoint(direction, work);
    Armijo.search(
        t -> {
          Vectors.addScaled(origin, t, direction, y);
          Vectors.addScaled(adjointOrigin, t, work, adjointY);
          return lagrangian(y, adjointY);
        },
        value,
        1e-4 * Vectors.dot(descent, direction),
        0.5);
    return lagrangian(y, adjointY);
  }

  /** Solves (I + A E A') d = descent, where E is s times the Jacobian of the prox. */
  private void findDirection() {
    double[] weights = new double[p.length];
    for (int i = 0; i < p.length; i++) {
      weights[i] = 1 / (1 / s + regularizer.curvature(i, p[i]));
    }
    Optional<Factorization> system =
        smooth.hessian(p) instanceof GramHessian gram ? gram.factorDual(weights) : Optional.empty();
    if (system.isPresent()) {
      system.get().solve(descent, direction);
      return;
    }
    conjugateGradient.solve(
        (v, out) -> {
          matrix.applyAdjoint(v, work);
          Vectors.multiply(work, weights, work);
          matrix.apply(work, out);
          Vectors.addScaled(out, 1, v, out);
        },
        null,
        null,
        descent.clone(),
        direction,
        budget.innerLimits(0.01 * Vectors.norm(descent)));
  }
}
