package org.acutance.optim.internal.newton;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.hessian.StoredHessian;

/**
 * Minimizes a {@link QuadraticModel} by cyclic coordinate descent. Sweeps visit a working set: the
 * coordinates that g does not pin, and the pinned ones that are furthest from stationary. The
 * residual is always that of all coordinates.
 *
 * <p>Sweeps crawl where columns are nearly parallel, so once they have cost as much as a
 * factorization would, a {@link FaceNewton} step is tried.
 */
public final class CoordinateDescent {
  private static final int LEAST_NEWCOMERS = 50;

  /** How far the working set is solved below the residual of the coordinates that wait. */
  private static final double AHEAD = 0.1;

  /** Stands in for a diagonal entry of zero, along which the model is linear. */
  private static final double LEAST_CURVATURE = 1e-12;

  public final QuadraticModel model;

  private final Budget budget;

  /** The entries of the model's residual. */
  private final double[] violation;

  /** The subgradient of g that the last move of each coordinate certified. */
  private final double[] penaltySlope;

  private double residual;
  private int sweepsLeft;
  private int sweepsSinceNewton;

  public CoordinateDescent(QuadraticModel model, Budget budget) {
    this.model = model;
    this.budget = budget;
    sweepsLeft = budget.maxInnerIterations();
    penaltySlope = new double[model.y.length];
    violation = new double[model.y.length];
    Arrays.setAll(violation, j -> violation(j, model.centreSlope(j)));
    residual = Vectors.norm(violation);
  }

  /** Lowers the model until its residual is within the target. False if the sweeps ran out. */
  public boolean refine(double target) {
    double enough = Math.max(target, Math.max(budget.tolerance() / 2, model.roundingError()));
    do {
      int[] working = workingSet();
      double inside = Arrays.stream(working).mapToDouble(j -> violation[j] * violation[j]).sum();
      double outside = Math.max(0, residual * residual - inside);
      descend(working, Math.max(enough / 2, AHEAD * Math.sqrt(Math.min(outside, inside))));
      Parallel.range(violation.length, model.slopeWork(), this::measure);
      residual = Vectors.norm(violation);
    } while (residual > enough && sweepsLeft > 0 && !budget.isInterrupted());
    return residual <= target && sweepsLeft > 0;
  }

  public double residual() {
    return residual;
  }

  private int[] workingSet() {
    double[] candidates = new double[violation.length];
    int waiting = 0;
    int free = 0;
    for (int j = 0; j < violation.length; j++) {
      if (model.isFree(j)) {
        free++;
      } else if (violation[j] > 0) {
        candidates[waiting++] = violation[j];
      }
    }
    int newcomers = Math.max(LEAST_NEWCOMERS, free);
    Arrays.sort(candidates, 0, waiting);
    double threshold = waiting > newcomers ? candidates[waiting - newcomers] : Double.MIN_VALUE;
    return IntStream.range(0, violation.length)
        .filter(j -> violation[j] >= threshold || model.isFree(j))
        .toArray();
  }

  private void descend(int[] working, double target) {
    double[] steps = new double[working.length];
    for (int k = 0; k < working.length; k++) {
      double curvature = model.curvature(working[k]);
      steps[k] = 1 / (curvature > 0 ? curvature : LEAST_CURVATURE);
    }
    Anderson history = new Anderson();
    while (sweepsLeft-- > 0 && sweep(working, steps) > target && !budget.isInterrupted()) {
      if (model.hessian instanceof StoredHessian stored
          && ++sweepsSinceNewton > 20 + stored.sweepsPerFactorization(working.length)) {
        FaceNewton.descend(model, stored, penaltySlope, budget);
        sweepsSinceNewton = 0;
        history = new Anderson();
      }
      double[] values = new double[working.length];
      Arrays.setAll(values, k -> model.y[working[k]]);
      history.observe(values).ifPresent(guess -> tryGuess(working, guess));
    }
  }

  /** Returns the norm of the violations as they were met. */
  private double sweep(int[] working, double[] steps) {
    double sum = 0;
    for (int k = 0; k < working.length; k++) {
      int j = working[k];
      double slope = model.slope(j);
      double met = violation(j, slope);
      sum += met * met;
      double downhill = model.y[j] - steps[k] * slope;
      double next = model.regularizer.prox(j, downhill, steps[k]);
      penaltySlope[j] = (downhill - next) / steps[k];
      model.move(j, next);
    }
    return Math.sqrt(sum);
  }

  private void tryGuess(int[] working, double[] guess) {
    Arrays.setAll(guess, k -> model.isFree(working[k]) ? guess[k] : model.y[working[k]]);
    model.tryMove(working, guess);
  }

  private void measure(int from, int to) {
    for (int j = from; j < to; j++) {
      violation[j] = violation(j, model.slope(j));
    }
  }

  private double violation(int j, double slope) {
    return Math.abs(model.y[j] - model.regularizer.prox(j, model.y[j] - slope, 1));
  }
}
