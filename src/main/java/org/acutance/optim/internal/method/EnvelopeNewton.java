package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.NewtonSystem;

/**
 * What GDNM and GRNM share: for convex quadratic f and convex g, the forward-backward envelope is
 * convex and has a Lipschitz gradient, so {@link DampedNewton}'s line search applies to it.
 */
abstract class EnvelopeNewton extends ForwardBackwardMethod {
  /** The envelope's step gamma as a share of 1/L. */
  private static final double STEP_SHARE = 0.5;

  final ForwardBackward envelope;
  final Hessian hessian;
  final NewtonSystem system;

  /** T(x) - x. */
  final double[] move;

  /** The gradient of the envelope. */
  final double[] gradient;

  private final Point origin;
  private final double[] direction;
  private final double[] gradientChange;

  EnvelopeNewton(Problem problem, double[] x, Budget budget) {
    super(problem, x);
    envelope = current.withStep(current.step * STEP_SHARE / ForwardBackward.STEP_SHARE);
    hessian = smooth.hessian(x);
    system = new NewtonSystem(x.length, budget);
    move = new double[x.length];
    gradient = new double[x.length];
    origin = new Point(new double[x.length]);
    direction = new double[x.length];
    gradientChange = new double[x.length];
  }

  /** Overwrites {@code out} with a Newton direction for the envelope. */
  abstract void findDirection(double[] out);

  /** The generalized Hessian of g at T(x). */
  double curvature(int i) {
    return envelope.problem.regularizer().curvature(i, envelope.image[i]);
  }

  @Override
  public void step() {
    envelope.update();
    Vectors.addScaled(envelope.image, -1, current.point.x, move);
    hessian.multiply(move, gradient);
    Vectors.addScaled(gradient, -1 / envelope.step, move, gradient);
    findDirection(direction);
    // An iterative solve that was cut short need not give a descent direction.
    if (!(Vectors.dot(gradient, direction) < 0)) {
      Vectors.copy(move, direction);
    }
    hessian.multiply(direction, gradientChange);
    origin.copy(current.point);
    double decrease = -DampedNewton.SIGMA * Vectors.dot(gradient, direction);
    Armijo.search(this::envelopeAt, envelope.envelope(), decrease, DampedNewton.BETA);
    current.evaluate();
  }

  private double envelopeAt(double t) {
    Point trial = current.point;
    Vectors.addScaled(origin.x, t, direction, trial.x);
    Vectors.addScaled(origin.gradient, t, gradientChange, trial.gradient);
    double slopes =
        Vectors.dot(origin.gradient, direction) + Vectors.dot(trial.gradient, direction);
    trial.value = origin.value + t * slopes / 2;
    envelope.update();
    return envelope.envelope();
  }
}
