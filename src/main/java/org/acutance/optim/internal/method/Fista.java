package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Parallel;
import org.acutance.optim.Problem;

/**
 * FISTA of Beck and Teboulle, "A Fast Iterative Shrinkage-Thresholding Algorithm for Linear Inverse
 * Problems". The iterate is the extrapolated point, so a step costs one gradient. Momentum that
 * points uphill is dropped: the gradient restart of O'Donoghue and Candes.
 */
public final class Fista extends ForwardBackwardMethod {
  /** A relative rise of the envelope that rounding cannot explain. */
  private static final double RISE = 1e-10;

  private final double[] previousImage;
  private double previousEnvelope = Double.POSITIVE_INFINITY;
  private double t = 1;

  public Fista(Problem problem, double[] x) {
    super(problem, x);
    previousImage = x.clone();
  }

  @Override
  public void step() {
    // The gradient test alone misses the jumps of a nonconvex regularizer.
    boolean rose = merit() - previousEnvelope > RISE * Math.abs(merit());
    if (rose || Parallel.sum(previousImage.length, this::slopeOfMomentum) > 0) {
      t = 1;
    }
    previousEnvelope = merit();
    double next = (1 + Math.sqrt(1 + 4 * t * t)) / 2;
    double momentum = (t - 1) / next;
    t = next;
    Parallel.range(previousImage.length, (from, to) -> extrapolate(momentum, from, to));
    current.evaluate();
  }

  private double slopeOfMomentum(int from, int to) {
    double[] x = current.point.x;
    double[] image = current.image;
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += (x[i] - image[i]) * (image[i] - previousImage[i]);
    }
    return sum;
  }

  private void extrapolate(double momentum, int from, int to) {
    double[] x = current.point.x;
    double[] image = current.image;
    for (int i = from; i < to; i++) {
      x[i] = image[i] + momentum * (image[i] - previousImage[i]);
    }
    System.arraycopy(image, from, previousImage, from, to - from);
  }
}
