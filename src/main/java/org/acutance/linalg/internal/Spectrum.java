package org.acutance.linalg.internal;

import java.util.Arrays;
import java.util.Random;
import org.apache.commons.math3.linear.EigenDecomposition;

/** Estimates, from the inside, of the least and the greatest eigenvalue of a symmetric map. */
public record Spectrum(double least, double greatest) {
  private static final int MAX_STEPS = 96;
  private static final int STEPS_PER_CHECK = 8;
  private static final double SETTLED = 2e-3;
  private static final double MARGIN = 1.01;

  /** Runs the Lanczos process from a fixed random start until the spectral radius settles. */
  public static Spectrum of(ConjugateGradient.Map matrix, int dimension) {
    Random random = new Random(1);
    double[] current = new double[dimension];
    Arrays.setAll(current, i -> random.nextGaussian());
    Vectors.scale(1 / Vectors.norm(current), current, current);
    double[] previous = new double[dimension];
    double[] next = new double[dimension];
    double[] diagonal = new double[MAX_STEPS];
    double[] beside = new double[MAX_STEPS];
    Spectrum known = new Spectrum(0, 0);
    for (int k = 0; k < MAX_STEPS; k++) {
      matrix.apply(current, next);
      double length = Vectors.safeNorm(next);
      if (!Double.isFinite(length)) {
        return new Spectrum(0, Double.POSITIVE_INFINITY);
      }
      diagonal[k] = Vectors.dot(current, next);
      Vectors.addScaled(next, -diagonal[k], current, next);
      Vectors.addScaled(next, k == 0 ? 0 : -beside[k - 1], previous, next);
      beside[k] = Vectors.safeNorm(next);
      boolean exhausted = beside[k] <= Math.max(1e-10 * length, Double.MIN_NORMAL);
      if (exhausted || (k + 1) % STEPS_PER_CHECK == 0) {
        double before = known.radius();
        known = ofTridiagonal(Arrays.copyOf(diagonal, k + 1), Arrays.copyOf(beside, k));
        if (exhausted || known.radius() - before <= SETTLED * before) {
          break;
        }
      }
      Vectors.copy(current, previous);
      Vectors.scale(1 / beside[k], next, current);
    }
    return known;
  }

  /** The norm of the map, with a margin for the error of the estimates. */
  public double normBound() {
    return MARGIN * radius();
  }

  private double radius() {
    return Math.max(-least, greatest);
  }

  private static Spectrum ofTridiagonal(double[] diagonal, double[] beside) {
    double scale = Double.MIN_NORMAL + Vectors.maxAbs(diagonal) + Vectors.maxAbs(beside);
    Vectors.scale(1 / scale, diagonal, diagonal);
    Vectors.scale(1 / scale, beside, beside);
    double[] descending = new EigenDecomposition(diagonal, beside).getRealEigenvalues();
    return new Spectrum(scale * descending[descending.length - 1], scale * descending[0]);
  }
}
