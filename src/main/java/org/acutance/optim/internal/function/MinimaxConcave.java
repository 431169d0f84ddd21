package org.acutance.optim.internal.function;

import org.acutance.linalg.internal.Require;
import org.acutance.optim.Regularizer;

/**
 * Zhang's MCP: g_i(x) = mu |x| - x^2 / (2 gamma) up to |x| = gamma mu, and constant from there.
 *
 * <p>It is weakly convex, so Theorem 4.11 of Khanh, Mordukhovich and Phat gives Newton directions
 * from the slope a of the prox: dividing their system by step * a leaves the curvature (1 / a - 1)
 * / step, which is infinite, -1 / gamma and 0 on the three pieces.
 */
public record MinimaxConcave(double mu, double gamma) implements Regularizer {
  public MinimaxConcave {
    Require.positive("the MCP weight", mu);
    Require.positive("gamma", gamma);
  }

  @Override
  public double value(int i, double x) {
    double size = Math.min(Math.abs(x), gamma * mu);
    return size * (mu - size / (2 * gamma));
  }

  @Override
  public double prox(int i, double u, double step) {
    if (step >= gamma) {
      // The middle piece is then concave, and the choice is between 0 and u.
      return u * u <= step * gamma * mu * mu ? 0 : u;
    }
    if (Math.abs(u) <= step * mu) {
      return 0;
    }
    return Math.abs(u) >= gamma * mu ? u : (u - Math.copySign(step * mu, u)) / (1 - step / gamma);
  }

  @Override
  public double curvature(int i, double x) {
    if (x == 0) {
      return PINNED;
    }
    return Math.abs(x) < gamma * mu ? -1 / gamma : 0;
  }
}
