package org.acutance.optim.internal.method;

import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.hessian.FactorCache;
import org.acutance.optim.internal.hessian.StoredHessian;
import org.acutance.optim.internal.hessian.Subspace;
import org.acutance.optim.internal.newton.Budget;

/**
 * For a positive definite quadratic whose solution may have hardly any pinned coordinate. GCNM then
 * needs one factorization in all, where coordinate descent would crawl. The proximal Newton method
 * takes over as soon as that hope fails.
 */
public final class Relay implements Method {
  private static final int MAX_FIRST_STEPS = 300;
  private static final double LEAST_FREE_SHARE = 0.97;

  private final Problem problem;
  private final Method.Factory successor;
  private final Budget budget;
  private Method runner;
  private boolean first = true;
  private int steps;
  private double lastMerit = Double.POSITIVE_INFINITY;

  public Relay(
      Problem problem, double[] x, Budget budget, Method.Factory opener, Method.Factory successor) {
    this.problem = problem;
    this.budget = budget;
    this.successor = successor;
    runner = opener.start(problem, x, budget);
  }

  /** Whether the problem is large enough for this to matter, and starts out nearly all free. */
  public static boolean suits(Problem problem) {
    int n = problem.dimension();
    if (!problem.smooth().isQuadratic()
        || n < FactorCache.LEAST_SIDE
        || Problems.matrix(problem).filter(a -> a.rows() >= n && a.isWorthFactoring(n)).isEmpty()) {
      return false;
    }
    ForwardBackward start = new ForwardBackward(problem, new double[n]);
    start.evaluate();
    return isNearlyAllFree(problem, start.image);
  }

  @Override
  public void step() {
    if (first && !isHopeful()) {
      first = false;
      runner = successor.start(problem, solution().clone(), budget);
    }
    lastMerit = merit();
    steps++;
    runner.step();
  }

  private boolean isHopeful() {
    return steps < MAX_FIRST_STEPS
        && merit() < lastMerit
        && isNearlyAllFree(problem, solution())
        && (steps > 0 || isPositiveDefinite());
  }

  /** The Hessian keeps this factor for the steps to come. */
  private boolean isPositiveDefinite() {
    double[] x = solution();

    IntToDoubleFunction shift =
        i -> isFree(problem, i, x[i]) ? problem.regularizer().curvature(i, x[i]) : 0;
    return problem.smooth().hessian(x) instanceof StoredHessian stored
        && stored.factor(Subspace.where(x.length, i -> true).free, shift).isPresent();
  }

  private static boolean isNearlyAllFree(Problem problem, double[] x) {
    long free = IntStream.range(0, x.length).filter(i -> isFree(problem, i, x[i])).count();
    return free >= LEAST_FREE_SHARE * x.length;
  }

  private static boolean isFree(Problem problem, int i, double x) {
    return problem.regularizer().curvature(i, x) != Regularizer.PINNED;
  }

  /** GCNM's residual is scaled to bound that of the proximal Newton method. */
  @Override
  public double residual() {
    return runner.residual() / (first ? Math.min(1, ForwardBackward.stepFor(problem)) : 1);
  }

  @Override
  public double merit() {
    return runner.merit();
  }

  @Override
  public double smoothValue() {
    return runner.smoothValue();
  }

  @Override
  public double[] solution() {
    return runner.solution();
  }

  @Override
  public double objective() {
    return runner.objective();
  }
}
