package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.Matrices;
import org.ejml.simple.SimpleMatrix;

/** The problems written out again in plain loops, to check the solvers by. */
public final class Oracle {
  public final double[][] a;
  public final double[] b;

  public Oracle(long seed, int rows, int columns) {
    Random random = new Random(seed);
    a = new double[rows][];
    Arrays.setAll(a, i -> gaussian(random, columns));
    b = gaussian(random, rows);
  }

  public Oracle(double[][] a, double[] b) {
    this.a = a;
    this.b = b;
  }

  public static double[] gaussian(Random random, int length) {
    return DoubleStream.generate(random::nextGaussian).limit(length).toArray();
  }

  public static double[] filled(int length, double value) {
    return DoubleStream.generate(() -> value).limit(length).toArray();
  }

  public LinearOperator dense() {
    return Matrices.dense(a);
  }

  public LinearOperator sparse() {
    int n = a[0].length;
    return Matrices.sparse(
        a.length,
        n,
        IntStream.range(0, a.length * n).map(k -> k / n).toArray(),
        IntStream.range(0, a.length * n).map(k -> k % n).toArray(),
        Arrays.stream(a).flatMapToDouble(Arrays::stream).toArray());
  }

  public LinearOperator matrixFree() {
    return new LinearOperator() {
      @Override
      public int rows() {
        return a.length;
      }

      @Override
      public int columns() {
        return a[0].length;
      }

      @Override
      public void apply(double[] x, double[] out) {
        System.arraycopy(times(x), 0, out, 0, out.length);
      }

      @Override
      public void applyAdjoint(double[] y, double[] out) {
        System.arraycopy(transposeTimes(y), 0, out, 0, out.length);
      }
    };
  }

  public List<LinearOperator> everyForm() {
    return List.of(dense(), sparse(), matrixFree());
  }

  public double[] labels() {
    return Arrays.stream(b).map(v -> v > 0 ? 1 : -1).toArray();
  }

  public double[] times(double[] x) {
    double[] y = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < x.length; j++) {
        y[i] += a[i][j] * x[j];
      }
    }
    return y;
  }

  public double[] transposeTimes(double[] y) {
    double[] x = new double[a[0].length];
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < x.length; j++) {
        x[j] += a[i][j] * y[i];
      }
    }
    return x;
  }

  /** The gradient of the sum of a loss of Ax - b, from that loss's derivative. */
  public double[] gradient(double[] x, DoubleUnaryOperator slope) {
    double[] r = times(x);
    Arrays.setAll(r, i -> slope.applyAsDouble(r[i] - b[i]));
    return transposeTimes(r);
  }

  public double[] squaresGradient(double[] x, double ridge) {
    double[] gradient = gradient(x, r -> r);
    Arrays.setAll(gradient, j -> gradient[j] + 2 * ridge * x[j]);
    return gradient;
  }

  public double[] logisticGradient(double[] x) {
    double[] z = times(x);
    double[] y = labels();
    Arrays.setAll(z, i -> -y[i] / (1 + Math.exp(y[i] * z[i])) / z.length);
    return transposeTimes(z);
  }

  public double lasso(double[] x, double intercept, double mu) {
    double[] z = times(x);
    return IntStream.range(0, z.length)
            .mapToDouble(i -> Math.pow(z[i] + intercept - b[i], 2) / 2)
            .sum()
        + mu * Arrays.stream(x).map(Math::abs).sum();
  }

  public double squaredNorm() {
    return Math.pow(new SimpleMatrix(a).svd(true).getSingleValue(0), 2);
  }

  /** The greatest distance of -gradient from the subdifferential of mu |x|_1. */
  public static double l1Violation(double[] x, double[] gradient, double mu) {
    return worst(
        x.length,
        j ->
            x[j] == 0
                ? Math.abs(gradient[j]) - mu
                : Math.abs(gradient[j] + mu * Math.signum(x[j])));
  }

  /** The same for the normal cone of a box. */
  public static double boxViolation(double[] x, double[] gradient, double lower, double upper) {
    assertThat(Arrays.stream(x).allMatch(v -> v >= lower && v <= upper)).isTrue();
    return worst(
        x.length,
        j -> x[j] == lower ? -gradient[j] : x[j] == upper ? gradient[j] : Math.abs(gradient[j]));
  }

  /** |x - T(x)| for mu |x|_0 and this step. */
  public static double l0Residual(double[] x, double[] gradient, double mu, double step) {
    double sum = 0;
    for (int j = 0; j < x.length; j++) {
      double u = x[j] - step * gradient[j];
      sum += Math.pow(x[j] - (Math.abs(u) > Math.sqrt(2 * step * mu) ? u : 0), 2);
    }
    return Math.sqrt(sum);
  }

  private static double worst(int length, IntToDoubleFunction violation) {
    return IntStream.range(0, length).mapToDouble(violation).reduce(0, Math::max);
  }
}
