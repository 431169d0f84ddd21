package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.function.Box;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.NewtonSystem;

/**
 * The reflective Newton method of Coleman and Li, "A Reflective Newton Method for Minimizing a
 * Quadratic Function Subject to Bounds on Some of the Variables". The iterate stays inside the box.
 * With G the gradient and v the distances to the bounds that -G points at, the model of a step s is
 * G's + s'(Q + diag(|G| / v))s / 2.
 */
public final class TrustRegionReflective extends ForwardBackwardMethod {
  /** How far the start is moved into the box, as a share of its width. */
  private static final double INSET = 0.05;

  /** The least share of the way to a bound that a step may go. It tends to 1 at a solution. */
  private static final double REACH = 0.995;

  private final Box box;
  private final NewtonSystem system;
  private final double[] x;
  private final double[] gradient;
  private final double[] distance;
  private final double[] shift;
  private final double[] product;
  private double reach;

  public TrustRegionReflective(Problem problem, double[] start, Budget budget) {
    super(problem, inside((Box) problem.regularizer(), start));
    box = (Box) problem.regularizer();
    x = current.point.x;
    gradient = current.point.gradient;
    system = new NewtonSystem(x.length, budget);
    distance = new double[x.length];
    shift = new double[x.length];
    product = new double[x.length];
  }

  private static double[] inside(Box box, double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = box.prox(i, x[i], 1);
      double inset = INSET * Math.min(box.upper[i] - box.lower[i], Math.max(1, Math.abs(x[i])));
      if (box.curvature(i, x[i]) == Regularizer.PINNED) {
        x[i] += x[i] == box.lower[i] ? inset : -inset;
      }
    }
    return x;
  }

  @Override
  public void step() {
    measureDistances();
    double[] scaledDescent = new double[x.length];
    Vectors.multiply(distance, gradient, scaledDescent);
    Vectors.scale(-1, scaledDescent, scaledDescent);
    reach = Math.max(REACH, 1 - Vectors.maxAbs(scaledDescent));
    double[] step = newtonStep(system.accuracy(Vectors.norm(scaledDescent)));
    double[] zero = new double[x.length];
    double room = room(zero, step);
    if (room <= 1) {
      double[] cut = new double[x.length];
      Vectors.scale(reach * room, step, cut);
      double[] reflected = descend(cut, reflect(step, room));
      step = better(better(cut, reflected), descend(zero, scaledDescent));
    }
    for (int i = 0; i < x.length; i++) {
      x[i] = box.prox(i, x[i] + step[i], 1);
    }
    current.evaluate();
  }

  private void measureDistances() {
    for (int i = 0; i < x.length; i++) {
      double gap = gradient[i] < 0 ? box.upper[i] - x[i] : x[i] - box.lower[i];
      distance[i] = Double.isFinite(gap) ? gap : 1;
      shift[i] = gap == 0 ? Regularizer.PINNED : Math.abs(gradient[i]) / gap;
    }
  }

  private double[] newtonStep(double accuracy) {
    double[] step = new double[x.length];
    system.prepare(smooth.hessian(x), i -> shift[i]);
    system.solve(
        gradient,
        step,
        accuracy,
        (v, out) -> {
          for (int i = 0; i < v.length; i++) {
            out[i] = v[i] / (1 / current.step + shift[i]);
          }
        });
    Vectors.scale(-1, step, step);
    return step;
  }

  /** The largest t that keeps x + from + t * direction in the box. */
  private double room(double[] from, double[] direction) {
    double room = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      room = Math.min(room, room(i, from[i], direction[i]));
    }
    return room;
  }

  private double room(int i, double from, double direction) {
    double bound = direction > 0 ? box.upper[i] : box.lower[i];
    return direction == 0 ? Double.POSITIVE_INFINITY : (bound - x[i] - from) / direction;
  }

  private double[] reflect(double[] step, double room) {
    double[] reflected = new double[x.length];
    for (int i = 0; i < x.length; i++) {
      reflected[i] = room(i, 0, step[i]) == room ? -step[i] : step[i];
    }
    return reflected;
  }

  /** The step on the ray from {@code from} that is best for the model and stays inside. */
  private double[] descend(double[] from, double[] direction) {
    system.multiply(direction, product);
    double slope = Vectors.dot(gradient, direction) + Vectors.dot(from, product);
    double curvature = Math.max(0, Vectors.dot(direction, product));
    double length = slope < 0 ? Math.min(-slope / curvature, reach * room(from, direction)) : 0;
    double[] step = new double[x.length];
    Vectors.addScaled(from, length, direction, step);
    return step;
  }

  private double[] better(double[] a, double[] b) {
    return model(b) < model(a) ? b : a;
  }

  private double model(double[] step) {
    system.multiply(step, product);
    return Vectors.dot(gradient, step) + Vectors.dot(step, product) / 2;
  }
}
