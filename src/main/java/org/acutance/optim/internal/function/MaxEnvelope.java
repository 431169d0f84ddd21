package org.acutance.optim.internal.function;

import java.util.Arrays;
import java.util.Optional;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.internal.hessian.Subspace;

/**
 * f(x) = the least value over y of max_i y_i + |x - y|^2 / 2, plus ridge * |x|^2. The best y clips
 * x at the level that takes away a total of 1.
 */
public record MaxEnvelope(int dimension, double ridge) implements SmoothFunction {
  public MaxEnvelope {
    Require.atLeast(1, "the dimension", dimension);
    Require.nonnegative("the ridge weight", ridge);
  }

  @Override
  public double evaluate(double[] x, double[] gradient) {
    double level = level(x);
    double value = level;
    for (int i = 0; i < x.length; i++) {
      double excess = Math.max(0, x[i] - level);
      value += excess * excess / 2 + ridge * x[i] * x[i];
      gradient[i] = excess + 2 * ridge * x[i];
    }
    return value;
  }

  @Override
  public Hessian hessian(double[] x) {
    double level = level(x);
    return new TwoLevels(Subspace.where(x.length, i -> x[i] > level), 2 * ridge, 1 + 2 * ridge);
  }

  @Override
  public double lipschitz() {
    return 1 + 2 * ridge;
  }

  @Override
  public boolean isConvex() {
    return true;
  }

  private static double level(double[] x) {
    double[] ascending = x.clone();
    Arrays.sort(ascending);
    double sum = -1;
    int count = 0;
    do {
      sum += ascending[x.length - ++count];
    } while (count < x.length && ascending[x.length - count - 1] > sum / count);
    return sum / count;
  }

  /**
   * The matrix with eigenvalue {@code centred} on the vectors that live on the clipped coordinates
   * and sum to zero, and {@code other} on the rest. Its inverse is of the same kind, so a Newton
   * direction needs no linear solve.
   */
  private record TwoLevels(Subspace clipped, double other, double centred) implements Hessian {
    @Override
    public void multiply(double[] v, double[] out) {
      double mean = Arrays.stream(clipped.gather(v)).average().orElse(0);
      Arrays.setAll(out, i -> other * v[i]);
      for (int i : clipped.indices) {
        out[i] += (centred - other) * (v[i] - mean);
      }
    }

    @Override
    public Optional<Hessian> approximateInverse(double freeShare) {
      return other > 0
          ? Optional.of(new TwoLevels(clipped, 1 / other, 1 / centred))
          : Optional.empty();
    }
  }
}
