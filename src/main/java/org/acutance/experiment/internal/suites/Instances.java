package org.acutance.experiment.internal.suites;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acutance.linalg.Matrices;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.SparseMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunctions;

/** The papers' random problems. One seed gives one problem, on every machine. */
public final class Instances {
  private static final int SHAPES = 40;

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

    Map<String, Object> figures(double[] x) {
      return Map.of("dataResidual", misfit(x), "nonzeros", Vectors.countNonzeros(x));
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
  Data normalizedRegression(int rows, int columns) {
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

  /**
   * Q = scale * C'C with C, c and the lower bounds uniform on [0, 1], the upper ones on [1, 2].
   *
   * @param inner whether c is instead -Qt, for t uniform on [0.5, 1.5]
   */
  Supplier<Problem> boxProgram(int n, double scale, boolean inner) {
    double[][] c = new double[n][];
    Arrays.setAll(c, j -> uniform(n, 0));
    DenseMatrix q =
        DenseMatrix.symmetric(
            new DenseMatrix(c).rowGram(IntStream.range(0, n).toArray(), Vectors.filled(n, scale)));
    double[] linear = uniform(n, 0);
    if (inner) {
      q.apply(uniform(n, -1.5), linear);
    }
    Regularizer box = Regularizers.box(uniform(n, 0), uniform(n, 1));
    return () -> new Problem(SmoothFunctions.quadratic(q, linear), box);
  }

  /** Like a gene set: features that share a few factors, of which the first gives the labels. */
  Data classification(int rows, int columns) {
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

  /**
   * Like word counts: so many words to a row, drawn by Zipf's law, each with a say in the label.
   */
  Data documents(int rows, int columns, int words) {
    double[] says = gaussian(columns);
    double[] labels = new double[rows];
    SparseMatrix.Builder counts = new SparseMatrix.Builder();
    for (int i = 0; i < rows; i++) {
      double vote = random.nextGaussian();
      for (int k = 0; k < words; k++) {
        int word = (int) Math.pow(columns + 1, random.nextDouble()) - 1;
        double rarity = Math.log(word + 2);
        counts.add(i, word, rarity);
        vote += word < words ? 0 : says[word];
      }
      labels[i] = vote > 0 ? 1 : -1;
    }
    return new Data(counts.build(rows, columns), labels);
  }

  /** The pixels of a square picture on [0, 1]: disks and squares on a slope, some of them black. */
  float[] scene(int side) {
    float[] pixels = new float[side * side];
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = 0.7f - 0.4f * i / pixels.length;
    }
    for (int shape = 0; shape < SHAPES; shape++) {
      double[] centre = uniform(2, 0);
      double radius = side * 0.5 / (shape + 2);
      float level = shape % 4 == 0 ? 0 : random.nextFloat();
      for (int i = 0; i < pixels.length; i++) {
        int row = i / side;
        double dx = Math.abs(i % side - side * centre[0]);
        double dy = Math.abs(row - side * centre[1]);
        if ((shape % 2 == 0 ? Math.hypot(dx, dy) : Math.max(dx, dy)) < radius) {
          pixels[i] = level;
        }
      }
    }
    return pixels;
  }

  /** A standard Gaussian vector. */
  double[] gaussian(int length) {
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
