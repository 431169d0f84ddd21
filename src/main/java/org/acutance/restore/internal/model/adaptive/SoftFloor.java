package org.acutance.restore.internal.model.adaptive;

import org.acutance.optim.Regularizer;

/**
 * The augmented Lagrangian of x >= floor: a spring under each pixel, preloaded with the force that
 * the pilot found there. A hard bound pins scattered pixels, which a convolution cannot
 * precondition.
 */
final class SoftFloor implements Regularizer {
  private final double floor;
  private final double stiffness;
  private final double compliance;
  private final double[] forces;

  SoftFloor(double floor, double stiffness, double[] forces) {
    this.floor = floor;
    this.stiffness = stiffness;
    this.compliance = 1 / stiffness;
    this.forces = forces;
  }

  @Override
  public double value(int i, double x) {
    double depth = depth(i, x);
    return depth > 0 ? stiffness * depth * depth / 2 : 0;
  }

  @Override
  public double prox(int i, double u, double step) {
    double depth = depth(i, u);
    return depth > 0 ? u + depth * step / (step + compliance) : u;
  }

  @Override
  public double curvature(int i, double x) {
    return depth(i, x) > 0 ? stiffness : 0;
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  private double depth(int i, double x) {
    return floor + compliance * forces[i] - x;
  }
}
