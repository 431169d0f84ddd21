package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunction;
import org.jspecify.annotations.Nullable;

/**
 * The problem f + g of some points, with their images linear in their moves:
 *
 * <pre>
 * f = |W^(1/2) (sum of (a h + u' grad h) + background - b)|^2 / 2 + mu2 |a|^2 + damping of u
 * g = mu0 |a|_0, with a &gt;= 0, and each point within reach of the frame
 * </pre>
 *
 * The unknowns are each point's flux a and its moment u, which is flux times move, and then the
 * change of the background if that is free. Each is scaled to have curvature 1. Where the points
 * have come to rest u is zero, and f is the true misfit.
 */
final class PointsFit implements SmoothFunction, Hessian {
  /** Holds the background still where nothing was measured. */
  private static final double SKY_DAMPING = 1e-5;

  /** A move of so many deviations is not worth a new image. */
  private static final double STILL = 0.02;

  private final Field field;
  private final Gram gram;
  private final @Nullable SkyTerms sky;
  private final double[] start;
  private final double[] startGradient;
  private final double[] shift;
  private final double[] change;
  private final double lipschitz;
  private final Clusters preconditioner;
  private double startValue;

  /** The fit of some points alone. Its value leaves out the misfit at the start. */
  static PointsFit ofSome(Field field, List<Spot> spots, double mu2) {
    return new PointsFit(field, new Gram(field, spots), null, mu2);
  }

  /** The fit of all points and the background. */
  static PointsFit ofAll(Field field, double mu2) {
    Gram gram = new Gram(field, List.copyOf(field.spots));
    return new PointsFit(field, gram, new SkyTerms(field, gram), mu2);
  }

  private PointsFit(Field field, Gram gram, @Nullable SkyTerms sky, double mu2) {
    this.field = field;
    this.gram = gram;
    this.sky = sky;
    int columns = gram.lengths.length;
    start = new double[columns + (sky == null ? 0 : sky.size)];
    change = new double[start.length];
    shift = Vectors.filled(start.length, SKY_DAMPING);
    startGradient = Arrays.copyOf(gram.pull, start.length);
    if (sky != null) {
      System.arraycopy(sky.pull, 0, startGradient, columns, sky.size);
      startValue = field.misfit();
    }
    Vectors.scale(-1, startGradient, startGradient);
    for (int point = 0, i = 0; i < columns; point++, i += gram.order) {
      start[i] = gram.strength(point);
      shift[i] = 2 * mu2 / (gram.lengths[i] * gram.lengths[i]);
      Arrays.fill(shift, i + 1, i + gram.order, gram.spots.get(point).damping);
      startGradient[i] += shift[i] * start[i];
      startValue += shift[i] * start[i] * start[i] / 2;
    }
    lipschitz = gram.bound() + (sky == null ? 0 : sky.bound) + Vectors.maxAbs(shift);
    preconditioner = new Clusters(gram, shift);
  }

  Gram gram() {
    return gram;
  }

  /** The unknowns as the field has them. */
  double[] start() {
    return start;
  }

  Problem problem(double mu0) {
    return new Problem(this, new Penalty(Regularizers.nonnegativeL0(mu0)));
  }

  /** Gives the field a solution, and returns how far each point moved, in the PSF's widths. */
  double[] apply(double[] x) {
    double[] moves = new double[gram.spots.size()];
    for (int point = 0, i = 0; point < moves.length; point++, i += gram.order) {
      Spot spot = gram.spots.get(point);
      double flux = x[i] / gram.lengths[i];
      if (flux > 0 && isStill(x, i)) {
        spot.stay();
        field.setFlux(spot, flux);
        continue;
      }
      // The linear model is no guide to the move of a point that loses most of its flux.
      double mass = Math.max(flux, spot.flux);
      field.setFlux(spot, 0);
      if (flux > 0) {
        double[] step = new double[gram.order - 1];
        for (int axis = 0; axis < step.length; axis++) {
          step[axis] = x[i + 1 + axis] / gram.lengths[i + 1 + axis] / mass;
        }
        moves[point] = spot.move(step);
        field.setFlux(spot, flux);
      } else {
        moves[point] = Double.POSITIVE_INFINITY;
      }
    }
    if (sky != null) {
      field.addToBackground(sky.toKnots(x));
    }
    field.sweep();
    return moves;
  }

  /** Whether the move of the point whose unknowns start here is far within its error. */
  private boolean isStill(double[] x, int first) {
    for (int a = 1; a < gram.order; a++) {
      if (Math.abs(x[first + a]) > STILL * field.noise) {
        return false;
      }
    }
    return true;
  }

  @Override
  public int dimension() {
    return start.length;
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    Vectors.addScaled(x, -1, start, change);
    multiply(change, gradient);
    double rise = Vectors.dot(change, startGradient) + Vectors.dot(change, gradient) / 2;
    Vectors.addScaled(gradient, 1, startGradient, gradient);
    return startValue + rise;
  }

  @Override
  public void multiply(double[] v, double[] out) {
    Vectors.multiply(shift, v, out);
    gram.addProduct(v, out);
    if (sky != null) {
      sky.addProduct(v, out);
    }
  }

  @Override
  public Optional<Hessian> approximateInverse(double freeShare) {
    return Optional.of(preconditioner);
  }

  @Override
  public Hessian hessian(double[] x) {
    return this;
  }

  @Override
  public double lipschitz() {
    return lipschitz;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  /** The l0 term on the fluxes, bounds on the moments, and nothing on the background. */
  private final class Penalty implements Regularizer {
    private final Regularizer l0;
    private final double[] lower = Vectors.filled(start.length, Double.NEGATIVE_INFINITY);
    private final double[] upper = Vectors.filled(start.length, Double.POSITIVE_INFINITY);
    private final boolean[] isFlux = new boolean[start.length];

    Penalty(Regularizer l0) {
      this.l0 = l0;
      int i = 0;
      for (Spot spot : gram.spots) {
        isFlux[i++] = true;
        for (int axis = 0; axis < spot.position.length; axis++, i++) {
          lower[i] = (spot.lowest(axis) - spot.position[axis]) * spot.flux * gram.lengths[i];
          upper[i] = (spot.highest(axis) - spot.position[axis]) * spot.flux * gram.lengths[i];
        }
      }
    }

    @Override
    public double value(int i, double x) {
      if (isFlux[i]) {
        return l0.value(i, x);
      }
      return x < lower[i] || x > upper[i] ? Double.POSITIVE_INFINITY : 0;
    }

    @Override
    public double prox(int i, double u, double step) {
      return isFlux[i] ? l0.prox(i, u, step) : Math.max(lower[i], Math.min(upper[i], u));
    }

    @Override
    public double curvature(int i, double x) {
      if (isFlux[i]) {
        return l0.curvature(i, x);
      }
      return x <= lower[i] || x >= upper[i] ? PINNED : 0;
    }

    @Override
    public boolean isConvex() {
      return l0.isConvex();
    }
  }
}
