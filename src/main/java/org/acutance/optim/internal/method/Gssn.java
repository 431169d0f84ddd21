package org.acutance.optim.internal.method;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.internal.newton.Budget;

/**
 * GSSN of Gfrerer, "On a Globally Convergent Semismooth* Newton Method in Nonsmooth Nonconvex
 * Optimization": a proximal gradient step to z, whose length lambda adapts to the local curvature,
 * then a Newton step from z within a trust region.
 */
public final class Gssn extends ForwardBackwardMethod {
  private static final int TRIES = 20;
  private static final double LONGEST_STEP = 1e6;

  private final Budget budget;
  private final ForwardBackward adaptive;
  private final Point z;
  private final double[] origin;
  private final double[] direction;
  private final double[] residual;
  private final double[] search;
  private final double[] product;
  private double radius = Double.NaN;

  public Gssn(Problem problem, double[] x, Budget budget) {
    super(problem, x);
    this.budget = budget;
    adaptive = current.withStep(current.step);
    z = new Point(new double[x.length]);
    origin = new double[x.length];
    direction = new double[x.length];
    residual = new double[x.length];
    search = new double[x.length];
    product = new double[x.length];
    shortenStep();
  }

  @Override
  public void step() {
    // With a nonconvex g, a point can be fixed for a short step and not for the one that judges it.
    if (adaptive.residual() < 1e-3 * residual()) {
      current.point.moveTo(current.image, smooth);
      shortenStep();
    }
    double target = adaptive.envelope() - 0.375 * energy() + 1e-15 * Math.abs(adaptive.envelope());
    boolean reachedBall = solveWithinBall();
    Vectors.copy(z.x, origin);
    double t = 1;
    for (int tries = 1; !accepts(t, target) && t > 0; tries++) {
      t = tries < TRIES ? t / 2 : 0;
    }
    lengthenStep();
    if (t < 0.25) {
      radius = Vectors.norm(direction) / 2;
    } else if (t == 1 && reachedBall) {
      radius *= 1.5;
    }
    current.update();
  }

  private boolean accepts(double t, double target) {
    Vectors.addScaled(origin, t, direction, current.point.x);
    adaptive.evaluate();
    return adaptive.envelope() <= target && shortenStep() <= target;
  }

  /** Halves lambda until f is nearly linear from x to z, and returns the envelope. */
  private double shortenStep() {
    // Below a quarter of 1/L the test can fail only through rounding.
    while (excess() > energy() / 4 && adaptive.step > current.step / 4) {
      adaptive.step /= 2;
    }
    return adaptive.envelope();
  }

  private void lengthenStep() {
    double excess = excess();
    while (excess <= energy() / 8 && energy() > 0 && adaptive.step < LONGEST_STEP * current.step) {
      adaptive.step *= 2;
      excess = excess();
      if (excess > energy() / 4) {
        adaptive.step /= 2;
        excess();
        return;
      }
    }
  }

  /** Brings z up to date, and returns how far f(z) lies above its linearisation at x. */
  private double excess() {
    Point x = current.point;
    adaptive.update();
    z.moveTo(adaptive.image, smooth);
    Vectors.addScaled(z.x, -1, x.x, product);
    return z.value - x.value - Vectors.dot(x.gradient, product);
  }

  private double energy() {
    return adaptive.residual() * adaptive.residual() / (2 * adaptive.step);
  }

  /** Steihaug's conjugate gradients on the Newton model at z. Says whether they left the ball. */
  private boolean solveWithinBall() {
    Hessian hessian = smooth.hessian(z.x);
    adaptive.subgradient(z, residual);
    Arrays.setAll(residual, i -> curvature(i) == Regularizer.PINNED ? 0 : -residual[i]);
    Vectors.copy(residual, search);
    Arrays.fill(direction, 0);
    double square = Vectors.dot(residual, residual);
    double norm = Math.sqrt(square);
    double accuracy = norm * 0.1 / (1 - Math.log(Math.min(1, norm)));
    if (!(radius > 0)) {
      radius = Math.max(1, Vectors.norm(z.x));
    }
    for (int k = 0; k < budget.maxInnerIterations() && Math.sqrt(square) > accuracy; k++) {
      hessian.multiply(search, product);
      Arrays.setAll(
          product,
          i -> curvature(i) == Regularizer.PINNED ? 0 : product[i] + curvature(i) * search[i]);
      double length = square / Vectors.dot(search, product);
      double room = distanceToBall();
      if (!(length > 0 && length < room)) {
        Vectors.addScaled(direction, room, search, direction);
        return true;
      }
      Vectors.addScaled(direction, length, search, direction);
      Vectors.addScaled(residual, -length, product, residual);
      double previous = square;
      square = budget.isInterrupted() ? 0 : Vectors.dot(residual, residual);
      Vectors.addScaled(residual, square / previous, search, search);
    }
    return false;
  }

  private double distanceToBall() {
    double square = Vectors.dot(search, search);
    double along = Vectors.dot(search, direction);
    double slack = Math.max(0, radius * radius - Vectors.dot(direction, direction));
    return (Math.sqrt(along * along + square * slack) - along) / square;
  }

  private double curvature(int i) {
    return current.problem.regularizer().curvature(i, z.x[i]);
  }
}
