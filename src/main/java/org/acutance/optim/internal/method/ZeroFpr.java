package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;

/**
 * ZeroFPR of Themelis, Stella and Patrinos, "Forward-Backward Envelope for the Sum of Two Nonconvex
 * Functions: Further Properties and Nonmonotone Linesearch Algorithms", in its monotone form:
 * quasi-Newton steps on the fixed-point residual at T(x).
 */
public final class ZeroFpr extends ForwardBackwardMethod {
  private static final int MEMORY = 8;

  private final ForwardBackward anchor;
  private final EnvelopeSearch search;
  private final Lbfgs lbfgs;
  private final double[] direction;

  public ZeroFpr(Problem problem, double[] x) {
    super(problem, x);
    anchor = new ForwardBackward(problem, new double[x.length]);
    search = new EnvelopeSearch(current);
    lbfgs = new Lbfgs(x.length, MEMORY);
    direction = new double[x.length];
  }

  @Override
  public void step() {
    anchor.point.moveTo(current.image, smooth);
    anchor.update();
    Vectors.addScaled(anchor.point.x, -1, anchor.image, direction);
    lbfgs.observe(anchor.point.x, direction);
    lbfgs.multiply(direction);
    Vectors.scale(-1, direction, direction);
    double guaranteed =
        (1 - ForwardBackward.STEP_SHARE) * residual() * residual() / (2 * current.step);
    search.advance(anchor.point, direction, null, guaranteed / 2);
  }
}
