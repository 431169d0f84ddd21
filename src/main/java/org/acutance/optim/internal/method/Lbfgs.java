package org.acutance.optim.internal.method;

import java.util.ArrayList;
import java.util.List;
import org.acutance.linalg.internal.Vectors;

/** The limited-memory BFGS estimate of the inverse Jacobian of a residual map. */
final class Lbfgs {
  /** A step s, the change y of the residual over it, and their product. */
  private static final class Pair {
    final double[] step;
    final double[] change;
    double product;
    double weight;

    Pair(int dimension) {
      step = new double[dimension];
      change = new double[dimension];
    }
  }

  private final int memory;
  private final List<Pair> newestFirst = new ArrayList<>();

  /** Holds the last point and residual until the next ones turn it into a pair. */
  private Pair pending;

  private boolean started;
  private double scale = 1;

  Lbfgs(int dimension, int memory) {
    this.memory = memory;
    pending = new Pair(dimension);
  }

  void observe(double[] point, double[] residual) {
    if (started) {
      Vectors.addScaled(point, -1, pending.step, pending.step);
      Vectors.addScaled(residual, -1, pending.change, pending.change);
      pending.product = Vectors.dot(pending.step, pending.change);
      if (pending.product > 0) {
        scale = pending.product / Vectors.dot(pending.change, pending.change);
        newestFirst.add(0, pending);
        pending = newestFirst.size() > memory ? newestFirst.remove(memory) : new Pair(point.length);
      }
    }
    started = true;
    Vectors.copy(point, pending.step);
    Vectors.copy(residual, pending.change);
  }

  /** Multiplies v by the estimate, in place, with the two-loop recursion. */
  void multiply(double[] v) {
    for (Pair pair : newestFirst) {
      pair.weight = Vectors.dot(pair.step, v) / pair.product;
      Vectors.addScaled(v, -pair.weight, pair.change, v);
    }
    Vectors.scale(scale, v, v);
    for (int age = newestFirst.size() - 1; age >= 0; age--) {
      Pair pair = newestFirst.get(age);
      Vectors.addScaled(v, pair.weight - Vectors.dot(pair.change, v) / pair.product, pair.step, v);
    }
  }
}
