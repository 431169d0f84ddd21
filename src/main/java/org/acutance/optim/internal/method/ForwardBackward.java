package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;

/**
 * The proximal gradient step from a point x: T(x) = prox of step * g at x - step * grad f(x), with
 * the residual |x - T(x)| and the forward-backward envelope at x.
 */
final class ForwardBackward {
  /** The step as a share of 1/L. Descent is guaranteed below 1. */
  static final double STEP_SHARE = 0.95;

  /** An x so many times longer than the last T(x) is too far off to extrapolate to. */
  private static final double LEAP = 1e4;

  final Problem problem;
  final Point point;
  double step;

  /** T(x). */
  final double[] image;

  private double envelope;
  private double residual;
  private double farthest = Double.POSITIVE_INFINITY;

  /** Takes over x. Nothing is valid until x is evaluated. */
  ForwardBackward(Problem problem, double[] x) {
    this(problem, new Point(x), stepFor(problem));
  }

  private ForwardBackward(Problem problem, Point point, double step) {
    this.problem = problem;
    this.step = step;
    this.point = point;
    this.image = new double[point.x.length];
  }

  /** A step of another length from the same, shared point. */
  ForwardBackward withStep(double length) {
    return new ForwardBackward(problem, point, length);
  }

  static double stepFor(Problem problem) {
    double lipschitz = problem.smooth().lipschitz();
    return lipschitz > 0 ? STEP_SHARE / lipschitz : 1;
  }

  /** Brings everything up to date with x. */
  void evaluate() {
    point.evaluate(problem.smooth());
    update();
  }

  /** Brings the step up to date with a point whose value and gradient already are. */
  void update() {
    // A singular Newton system with no solution gives a vast step, whose Hd is all rounding error.
    if (farthest < Double.POSITIVE_INFINITY && Vectors.norm(point.x) > farthest) {
      point.evaluate(problem.smooth());
    }
    envelope = point.value + Parallel.sum(image.length, this::proxAndModel);
    residual = Math.sqrt(Parallel.sum(image.length, this::squaredDistance));
  }

  double envelope() {
    return envelope;
  }

  double residual() {
    return residual;
  }

  /** Overwrites {@code out} with the subgradient of f + g at T(x) that the step certifies. */
  void subgradient(Point atImage, double[] out) {
    if (problem.smooth().isQuadratic()) {
      farthest = LEAP * (Vectors.norm(image) + residual);
    }
    double[] x = point.x;
    double[] gradient = point.gradient;
    double[] imageGradient = atImage.gradient;
    double inverseStep = 1 / step;
    Parallel.range(
        out.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            out[i] = imageGradient[i] - gradient[i] + (x[i] - image[i]) * inverseStep;
          }
        });
  }

  private double proxAndModel(int from, int to) {
    Regularizer regularizer = problem.regularizer();
    double[] x = point.x;
    double[] gradient = point.gradient;
    double halfInverseStep = 0.5 / step;
    double model = 0;
    for (int i = from; i < to; i++) {
      image[i] = regularizer.prox(i, x[i] - step * gradient[i], step);
      double move = image[i] - x[i];
      model += (gradient[i] + halfInverseStep * move) * move + regularizer.value(i, image[i]);
    }
    return model;
  }

  private double squaredDistance(int from, int to) {
    double[] x = point.x;
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (x[i] - image[i]) * (x[i] - image[i]);
    }
    return sum;
  }
}
