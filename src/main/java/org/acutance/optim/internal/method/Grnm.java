package org.acutance.optim.internal.method;

import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.newton.Budget;

/**
 * GRNM, Algorithm 4 of Khanh, Mordukhovich, Phat and Tran, "Globally Convergent Coderivative-Based
 * Generalized Newton Methods in Nonsmooth Optimization". With B = I - gamma H and P the Jacobian of
 * the prox, it solves (B (I - PB) / gamma + mu I) d = -gradient, where mu = c |gradient|.
 *
 * <p>That matrix is never formed. It is within a small factor of the block diagonal one with H + mu
 * I on the free coordinates and I / gamma on the others, which preconditions conjugate gradients.
 */
public final class Grnm extends EnvelopeNewton {
  private final Budget budget;
  private final ConjugateGradient conjugateGradient;
  private final double[] proxSlope;
  private final double[] residual;
  private final double[] work;
  private double mu;

  public Grnm(Problem problem, double[] x, Budget budget) {
    super(problem, x, budget);
    this.budget = budget;
    conjugateGradient = new ConjugateGradient(x.length);
    proxSlope = new double[x.length];
    residual = new double[x.length];
    work = new double[x.length];
  }

  @Override
  void findDirection(double[] out) {
    double norm = Vectors.norm(gradient);
    mu = DampedNewton.REGULARIZATION * norm;
    for (int i = 0; i < proxSlope.length; i++) {
      proxSlope[i] = 1 / (1 + envelope.step * curvature(i));
    }
    system.prepare(hessian, i -> curvature(i) + mu);
    Factorization block = system.factorization();
    Vectors.scale(-1, gradient, residual);
    conjugateGradient.solve(
        this::multiply,
        block == null ? null : (v, result) -> precondition(block, v, result),
        null,
        residual,
        out,
        budget.innerLimits(system.accuracy(norm)));
  }

  private void multiply(double[] v, double[] out) {
    double gamma = envelope.step;
    hessian.multiply(v, work);
    for (int i = 0; i < v.length; i++) {
      work[i] = (1 - proxSlope[i]) * v[i] / gamma + proxSlope[i] * work[i];
    }
    hessian.multiply(work, out);
    for (int i = 0; i < v.length; i++) {
      out[i] = work[i] - gamma * out[i] + mu * v[i];
    }
  }

  private void precondition(Factorization block, double[] v, double[] out) {
    block.solve(v, out);
    for (int i = 0; i < v.length; i++) {
      if (proxSlope[i] == 0) {
        out[i] = v[i] / (1 / envelope.step + mu);
      }
    }
  }
}
