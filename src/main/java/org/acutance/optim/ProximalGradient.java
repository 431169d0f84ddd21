package org.acutance.optim;

/** PGM, or forward-backward splitting: x becomes T(x). */
final class ProximalGradient extends ForwardBackwardMethod {
  ProximalGradient(Problem problem, double[] x) {
    super(problem, x);
  }

  @Override
  public void step() {
    current.point.moveTo(current.image, smooth);
    current.update();
  }
}
