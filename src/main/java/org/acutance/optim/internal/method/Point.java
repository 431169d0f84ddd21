package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.SmoothFunction;

/** A point x with the smooth part's value and gradient there. Methods move it in place. */
final class Point {
  final double[] x;
  final double[] gradient;
  double value;

  Point(double[] x) {
    this.x = x;
    this.gradient = new double[x.length];
  }

  /** Brings the value and gradient up to date with x. */
  void evaluate(SmoothFunction smooth) {
    value = smooth.evaluate(x, gradient);
  }

  void moveTo(double[] target, SmoothFunction smooth) {
    Vectors.copy(target, x);
    evaluate(smooth);
  }

  void copy(Point other) {
    Vectors.copy(other.x, x);
    Vectors.copy(other.gradient, gradient);
    value = other.value;
  }
}
