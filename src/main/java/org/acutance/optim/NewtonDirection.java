package org.acutance.optim;

import java.util.Optional;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;

/**
 * The generalized Newton direction: d is zero on the coordinates that the regularizer pins, and
 * solves (Hessian of f + curvature of g) d = -v on the others: directly if the Hessian is stored
 * and small, else by conjugate gradients.
 */
final class NewtonDirection implements Direction {
  /** The loosest relative accuracy. It tightens as v falls, which keeps the rate superlinear. */
  private static final double FORCING = 0.1;

  private final Problem problem;
  private final Budget budget;
  private final ConjugateGradient conjugateGradient;
  private final boolean[] free;
  private final double[] gradientChange;

  private double firstNorm;
  private boolean curved;

  NewtonDirection(Problem problem, Budget budget) {
    this.problem = problem;
    this.budget = budget;
    conjugateGradient = new ConjugateGradient(problem.dimension());
    free = new boolean[problem.dimension()];
    gradientChange = new double[problem.dimension()];
  }

  @Override
  public void propose(double[] point, double[] subgradient, double[] out) {
    double freeShare = findFree(point) / point.length;
    Hessian hessian = StoredHessian.convexified(problem.smooth().hessian(point));
    if (hessian instanceof StoredHessian stored && solveDirectly(stored, point, subgradient, out)) {
      return;
    }
    Hessian inverse = hessian.approximateInverse(freeShare).orElse(null);
    double[] residual = gradientChange;
    Vectors.scale(-1, subgradient, residual);
    conjugateGradient.solve(
        (v, product) -> {
          hessian.multiply(v, product);
          addCurvature(1, point, v, product);
        },
        inverse == null ? null : inverse::multiply,
        freeShare == 1 ? null : free,
        residual,
        out,
        new ConjugateGradient.Limits(
            accuracy(Vectors.norm(subgradient)),
            budget.maxInnerIterations(),
            budget::isInterrupted));
    // The residual is -v - (H + C) d on every coordinate, which gives Hd without another product.
    Vectors.addScaled(residual, 1, subgradient, residual);
    Vectors.scale(-1, residual, gradientChange);
    addCurvature(-1, point, out, gradientChange);
  }

  /** The Hessian of f times the last direction. */
  double[] gradientChange() {
    return gradientChange;
  }

  private boolean solveDirectly(
      StoredHessian hessian, double[] point, double[] subgradient, double[] out) {
    boolean hasStandIn = ModelDirection.suits(problem);
    boolean singular = hasStandIn && ModelDirection.exceedsRank(problem, hessian, point);
    Optional<Factorization> system =
        singular
            ? Optional.empty()
            : hessian.factor(free, i -> problem.regularizer().curvature(i, point[i]));
    if (system.isPresent()) {
      system.get().solve(subgradient, out);
      Vectors.scale(-1, out, out);
    } else if (singular || (hasStandIn && hessian.isWorthFactoring(new Subspace(free).size()))) {
      ModelDirection.propose(problem, hessian, point, out, budget);
    } else {
      return false;
    }
    hessian.multiply(out, gradientChange);
    return true;
  }

  private double accuracy(double norm) {
    firstNorm = Math.max(firstNorm, norm);
    double forcing = Math.min(FORCING, Math.sqrt(norm / firstNorm));
    double sufficient = 0.5 * budget.tolerance() / ForwardBackward.stepFor(problem);
    return Math.max(forcing * norm, Math.min(sufficient, norm / 2));
  }

  private double findFree(double[] point) {
    Regularizer regularizer = problem.regularizer();
    curved = false;
    return Parallel.sum(
        point.length,
        (from, to) -> {
          int count = 0;
          for (int i = from; i < to; i++) {
            double curvature = regularizer.curvature(i, point[i]);
            free[i] = curvature != Regularizer.PINNED;
            count += free[i] ? 1 : 0;
            if (free[i] && curvature != 0) {
              curved = true;
            }
          }
          return count;
        });
  }

  private void addCurvature(double sign, double[] point, double[] v, double[] out) {
    if (curved) {
      Regularizer regularizer = problem.regularizer();
      Parallel.range(
          v.length,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              out[i] += free[i] ? sign * regularizer.curvature(i, point[i]) * v[i] : 0;
            }
          });
    }
  }
}
