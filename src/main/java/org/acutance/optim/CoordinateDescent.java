package org.acutance.optim;

import java.util.Arrays;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;

/**
 * Minimizes the model q(y) = G'd + d'(H + shift I)d / 2 + g(y) - g(x), with d = y - x, by cyclic
 * coordinate descent. Sweeps visit a working set: the coordinates that g does not pin, and the
 * pinned ones that are furthest from stationary. The residual is always that of all coordinates.
 */
final class CoordinateDescent {
  private static final int LEAST_NEWCOMERS = 50;

  /** Stands in for a diagonal entry of zero, along which the model is linear. */
  private static final double LEAST_CURVATURE = 1e-12;

  private final Regularizer regularizer;
  private final Budget budget;
  private final double[] y;
  private final double[] gradient;

  /** The entries of the model's residual. */
  private final double[] violation;

  private Coordinates hessian;
  private double[] x;
  private double[] state = new double[0];
  private double shift;
  private double residual;
  private int sweepsLeft;

  CoordinateDescent(Regularizer regularizer, int dimension, Budget budget) {
    this.regularizer = regularizer;
    this.budget = budget;
    y = new double[dimension];
    x = y;
    gradient = new double[dimension];
    violation = new double[dimension];
    hessian = Coordinates.probing(Vectors::copy, 0);
  }

  /** Sets up a model and puts y at its centre x, an array that must stay as it is. */
  void start(double[] centre, double[] centreGradient, Coordinates matrix, double diagonalShift) {
    x = centre;
    hessian = matrix;
    shift = diagonalShift;
    state = new double[hessian.stateLength()];
    sweepsLeft = budget.maxInnerIterations();
    Vectors.copy(x, y);
    Vectors.copy(centreGradient, gradient);
    Arrays.setAll(violation, j -> violation(j, gradient[j]));
    residual = Vectors.norm(violation);
  }

  /** Lowers the model until its residual is within the target. False if the sweeps ran out. */
  boolean refine(double target) {
    double enough = Math.max(target, budget.tolerance() / 2);
    do {
      int[] working = workingSet();
      double inside = Arrays.stream(working).mapToDouble(j -> violation[j] * violation[j]).sum();
      double outside = Math.sqrt(Math.max(0, residual * residual - inside));
      descend(working, 0.5 * Math.max(enough, Math.min(outside, Math.sqrt(inside)) * 0.2));
      Parallel.range(y.length, (long) y.length * Math.min(100, state.length), this::measure);
      residual = Vectors.norm(violation);
    } while (residual > enough && sweepsLeft > 0 && !budget.isInterrupted());
    return residual <= target && sweepsLeft > 0;
  }

  double[] minimizer() {
    return y;
  }

  double residual() {
    return residual;
  }

  /** |d|^2. */
  double squaredDistance() {
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      sum += (y[j] - x[j]) * (y[j] - x[j]);
    }
    return sum;
  }

  /** The model without its quadratic term. */
  double linearChange() {
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      if (y[j] != x[j]) {
        sum += gradient[j] * (y[j] - x[j]) + (penalty(j, y[j]) - penalty(j, x[j]));
      }
    }
    return sum;
  }

  /** q(y). */
  double change() {
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      if (y[j] != x[j]) {
        sum += (slope(j, y[j], state) - gradient[j]) * (y[j] - x[j]);
      }
    }
    return linearChange() + sum / 2;
  }

  private int[] workingSet() {
    double[] candidates = new double[y.length];
    int waiting = 0;
    int free = 0;
    for (int j = 0; j < y.length; j++) {
      if (isFree(j)) {
        free++;
      } else if (violation[j] > 0) {
        candidates[waiting++] = violation[j];
      }
    }
    int newcomers = Math.max(LEAST_NEWCOMERS, free);
    Arrays.sort(candidates, 0, waiting);
    double threshold = waiting > newcomers ? candidates[waiting - newcomers] : Double.MIN_VALUE;
    int[] working = new int[free + waiting];
    int count = 0;
    for (int j = 0; j < y.length; j++) {
      if (violation[j] >= threshold || isFree(j)) {
        working[count++] = j;
      }
    }
    return Arrays.copyOf(working, count);
  }

  private boolean isFree(int j) {
    return regularizer.curvature(j, y[j]) != Regularizer.PINNED;
  }

  private void descend(int[] working, double target) {
    double[] steps = new double[working.length];
    for (int k = 0; k < working.length; k++) {
      double curvature = hessian.diagonal(working[k]) + shift;
      steps[k] = 1 / (curvature > 0 ? curvature : LEAST_CURVATURE);
    }
    Anderson history = new Anderson();
    while (sweepsLeft-- > 0 && sweep(working, steps) > target && !budget.isInterrupted()) {
      double[] values = new double[working.length];
      Arrays.setAll(values, k -> y[working[k]]);
      history.observe(values).ifPresent(guess -> tryGuess(working, guess));
    }
  }

  /** Returns the norm of the violations as they were met. */
  private double sweep(int[] working, double[] steps) {
    double sum = 0;
    for (int k = 0; k < working.length; k++) {
      int j = working[k];
      double slope = slope(j, y[j], state);
      double met = violation(j, slope);
      sum += met * met;
      double next = regularizer.prox(j, y[j] - steps[k] * slope, steps[k]);
      if (next != y[j]) {
        hessian.move(j, next - y[j], state);
        y[j] = next;
      }
    }
    return Math.sqrt(sum);
  }

  /** Moves the working set's free coordinates to the guess if that lowers the model. */
  private void tryGuess(int[] working, double[] guess) {
    double[] stateChange = new double[state.length];
    for (int k = 0; k < working.length; k++) {
      int j = working[k];
      guess[k] = isFree(j) ? guess[k] : y[j];
      if (guess[k] != y[j]) {
        hessian.move(j, guess[k] - y[j], stateChange);
      }
    }
    // The slope halfway gives the exact change of a quadratic.
    double[] halfway = new double[state.length];
    Vectors.addScaled(state, 0.5, stateChange, halfway);
    double change = 0;
    for (int k = 0; k < working.length; k++) {
      int j = working[k];
      if (guess[k] != y[j]) {
        change += slope(j, (y[j] + guess[k]) / 2, halfway) * (guess[k] - y[j]);
        change += penalty(j, guess[k]) - penalty(j, y[j]);
      }
    }
    if (change < 0) {
      Vectors.addScaled(state, 1, stateChange, state);
      for (int k = 0; k < working.length; k++) {
        y[working[k]] = guess[k];
      }
    }
  }

  private void measure(int from, int to) {
    for (int j = from; j < to; j++) {
      violation[j] = violation(j, slope(j, y[j], state));
    }
  }

  private double slope(int j, double value, double[] valueState) {
    double moved = value - x[j];
    return gradient[j] + hessian.product(j, moved, valueState) + shift * moved;
  }

  private double violation(int j, double slope) {
    return Math.abs(y[j] - regularizer.prox(j, y[j] - slope, 1));
  }

  private double penalty(int j, double value) {
    return regularizer.value(j, value);
  }
}
