package org.acutance.optim.internal.newton;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.hessian.Coordinates;

/**
 * The model q(y) = G'd + d'(H + shift I)d / 2 + g(y) - g(x), with d = y - x, and a point y that
 * moves through it.
 */
public final class QuadraticModel {
  public final Regularizer regularizer;
  final Hessian hessian;
  final double shift;
  public final double[] y;

  private final Coordinates coordinates;
  private final double[] x;
  private final double[] gradient;
  private final double[] state;

  /** Puts y at the centre x. It copies x and the gradient G of f there. */
  public QuadraticModel(
      Problem problem, double[] x, double[] gradient, Hessian hessian, double shift) {
    regularizer = problem.regularizer();
    this.hessian = hessian;
    this.shift = shift;
    this.x = x.clone();
    y = x.clone();
    this.gradient = gradient.clone();
    coordinates =
        hessian instanceof Coordinates stored ? stored : Coordinates.probing(hessian, x.length);
    state = new double[coordinates.stateLength()];
  }

  /** The derivative of the smooth terms along coordinate j at y. */
  public double slope(int j) {
    return slope(j, y[j], state);
  }

  /** The same at the centre. */
  double centreSlope(int j) {
    return gradient[j];
  }

  /** Their second derivative along coordinate j. */
  public double curvature(int j) {
    return coordinates.diagonal(j) + shift;
  }

  /** About how many multiplications the slopes of all coordinates take. */
  long slopeWork() {
    return (long) y.length * Math.min(100, state.length);
  }

  /** About the least residual that rounding allows. */
  double roundingError() {
    return 16 * Math.ulp(1.0) * Vectors.norm(y);
  }

  boolean isFree(int j) {
    return regularizer.curvature(j, y[j]) != Regularizer.PINNED;
  }

  public void move(int j, double value) {
    if (value != y[j]) {
      coordinates.move(j, value - y[j], state);
      y[j] = value;
    }
  }

  /** Moves some coordinates to these values if that lowers the model, and says whether it did. */
  boolean tryMove(int[] indices, double[] values) {
    double[] stateChange = new double[state.length];
    for (int k = 0; k < indices.length; k++) {
      if (values[k] != y[indices[k]]) {
        coordinates.move(indices[k], values[k] - y[indices[k]], stateChange);
      }
    }
    // The slope halfway gives the exact change of a quadratic.
    double[] halfway = new double[state.length];
    Vectors.addScaled(state, 0.5, stateChange, halfway);
    double change = 0;
    for (int k = 0; k < indices.length; k++) {
      int j = indices[k];
      if (values[k] != y[j]) {
        change += slope(j, (y[j] + values[k]) / 2, halfway) * (values[k] - y[j]);
        change += regularizer.value(j, values[k]) - regularizer.value(j, y[j]);
      }
    }
    if (!(change < 0)) {
      return false;
    }
    Vectors.addScaled(state, 1, stateChange, state);
    for (int k = 0; k < indices.length; k++) {
      y[indices[k]] = values[k];
    }
    return true;
  }

  /** Overwrites {@code out} with x + t d. */
  public void interpolate(double t, double[] out) {
    // At t = 1 the sum could round off a bound.
    Arrays.setAll(out, j -> t == 1 ? y[j] : x[j] + t * (y[j] - x[j]));
  }

  /** |d|^2. */
  public double squaredDistance() {
    return sumOverMoved(j -> (y[j] - x[j]) * (y[j] - x[j]));
  }

  /** The model without its quadratic term. */
  public double linearChange() {
    return sumOverMoved(
        j ->
            gradient[j] * (y[j] - x[j])
                + (regularizer.value(j, y[j]) - regularizer.value(j, x[j])));
  }

  /** q(y). */
  public double change() {
    return linearChange() + sumOverMoved(j -> (slope(j) - gradient[j]) * (y[j] - x[j])) / 2;
  }

  private double sumOverMoved(IntToDoubleFunction term) {
    double sum = 0;
    for (int j = 0; j < y.length; j++) {
      sum += y[j] == x[j] ? 0 : term.applyAsDouble(j);
    }
    return sum;
  }

  private double slope(int j, double value, double[] valueState) {
    double moved = value - x[j];
    return gradient[j] + coordinates.product(j, moved, valueState) + shift * moved;
  }
}
