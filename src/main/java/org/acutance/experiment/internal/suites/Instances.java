package org.acutance.experiment.internal.suites;

import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.acutance.linalg.Matrices;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunctions;

/** The papers' random problems. One seed gives one problem, on every machine. */
public final class Instances {
  private final Random random;

  /** A matrix and a right-hand side. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  public record Data(ColumnMatrix a, double[] b) {
    /** A'b. */
    public double[] backProjection() {
      double[] x = new double[a.columns()];
      a.applyAdjoint(b, x);
      return x;
    }

    /** |Ax - b|. */
    public double misfit(double[] x) {
      double[] residual = new double[b.length];
      a.apply(x, residual);
      Vectors.addScaled(residual, -1, b, residual);
      return Vectors.norm(residual);
    }
  }

  public Instances(long seed) {
    // Random's first draws hardly differ between neighbouring seeds.
    random = new Random(new SplittableRandom(seed).nextLong());
  }

  /** Standard Gaussian A, and b uniform on [0, 1]. */
  public Data regression(int rows, int columns) {
    return new Data(new DenseMatrix(gaussian(columns, rows)), uniform(rows, 0));
  }

  /** The same with every column scaled to length 1. */
  public Data normalizedRegression(int rows, int columns) {
    double[][] a = gaussian(columns, rows);
    Arrays.stream(a).forEach(Instances::normalize);
    return new Data(new DenseMatrix(a), uniform(rows, 0));
  }

  /** n / 8 measurements of a signal with n / 40 spikes, under Student's t noise. */
  public Data spikes(int n, boolean orthonormalRows) {
    double[][] rows = gaussian(n / 8, n);
    for (int i = 0; orthonormalRows && i < rows.length; i++) {
      for (int k = 0; k < i; k++) {
        Vectors.addScaled(rows[i], -Vectors.dot(rows[i], rows[k]), rows[k], rows[i]);
      }
      normalize(rows[i]);
    }
    double[] signal = new double[n];
    while (Vectors.countNonzeros(signal) < n / 40) {
      signal[random.nextInt(n)] =
          (random.nextBoolean() ? 1 : -1) * Math.pow(10, random.nextDouble());
    }
    double[] b = new double[rows.length];
    Arrays.setAll(b, i -> Vectors.dot(rows[i], signal) + 0.1 * studentWithFourDegrees());
    return new Data((ColumnMatrix) Matrices.dense(rows), b);
  }

  /** Q = scale * C'C with C, c and the lower bounds uniform on [0, 1], the upper ones on [1, 2]. */
  public Problem boxProgram(int n, double scale) {
    double[][] c = new double[n][];
    Arrays.setAll(c, j -> uniform(n, 0));
    double[][] q =
        new DenseMatrix(c).rowGram(IntStream.range(0, n).toArray(), Vectors.filled(n, scale));
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < i; j++) {
        q[i][j] = q[j][i];
      }
    }
    return new Problem(
        SmoothFunctions.quadratic(new DenseMatrix(q), uniform(n, 0)),
        Regularizers.box(uniform(n, 0), uniform(n, 1)));
  }

  /** Like a gene set: features that share a few factors, of which the first gives the labels. */
  public Data classification(int rows, int columns) {
    double[][] factors = gaussian(5, rows);
    double[][] a = gaussian(columns, rows);
    for (double[] column : a) {
      for (double[] factor : factors) {
        Vectors.addScaled(column, 0.4 * random.nextGaussian(), factor, column);
      }
    }
    double[] labels = new double[rows];
    Arrays.setAll(labels, i -> factors[0][i] + 0.5 * random.nextGaussian() > 0 ? 1 : -1);
    return new Data(new DenseMatrix(a), labels);
  }

  /** A standard Gaussian vector. */
  public double[] gaussian(int length) {
    double[] v = new double[length];
    Arrays.setAll(v, i -> random.nextGaussian());
    return v;
  }

  private double[][] gaussian(int count, int length) {
    double[][] vectors = new double[count][];
    Arrays.setAll(vectors, k -> gaussian(length));
    return vectors;
  }

  private double[] uniform(int length, double from) {
    double[] v = new double[length];
    Arrays.setAll(v, i -> from + random.nextDouble());
    return v;
  }

  private double studentWithFourDegrees() {
    return random.nextGaussian() / (Vectors.norm(gaussian(4)) / 2);
  }

  private static void normalize(double[] v) {
    Vectors.scale(1 / Vectors.norm(v), v, v);
  }
}
