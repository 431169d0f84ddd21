package org.acutance.optim.internal.method;

import org.acutance.optim.Problem;

/** PGM, or forward-backward splitting: x becomes T(x). */
public final class ProximalGradient extends ForwardBackwardMethod {
  public ProximalGradient(Problem problem, double[] x) {
    super(problem, x);
  }

  @Override
  public void step() {
    current.point.moveTo(current.image, smooth);
    current.update();
  }
}
