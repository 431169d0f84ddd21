package org.acutance.optim;

import org.acutance.linalg.internal.Parallel;

/** Minimize f(x) + g(x). */
public record Problem(SmoothFunction smooth, Regularizer regularizer) {
  /** The length of x. */
  public int dimension() {
    return smooth.dimension();
  }

  /** f(x) + g(x). */
  public double objective(double[] x) {
    return smooth.evaluate(x, new double[x.length]) + penalty(x);
  }

  double penalty(double[] x) {
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += regularizer.value(i, x[i]);
          }
          return sum;
        });
  }
}
