package org.acutance.imaging.internal.blur;

import static org.acutance.imaging.internal.Arrangements.values;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Arrangements;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.ejml.simple.SimpleMatrix;

class MarginTest {
  @Property(seed = "1", tries = 20)
  void levinsonSolvesEverySystemOfABatch(
      @ForAll @IntRange(min = 1, max = 12) int size,
      @ForAll @IntRange(min = 1, max = 300) int systems,
      @ForAll Random random) {
    double[][] column = new double[size][];
    double[][] b = new double[size][];
    double[][] x = new double[size][];
    for (int i = 0; i < size; i++) {
      column[i] = values(2 * systems, random);
      b[i] = values(2 * systems, random);
      x[i] = b[i].clone();
    }
    Arrays.setAll(column[0], at -> at % 2 == 0 ? 3 * size : 0);
    Toeplitz batch = new Toeplitz(size);
    for (int first = 0; first < systems; first += Toeplitz.LANES) {
      batch.solve(column, x, first);
    }
    for (int at = 0; at < 2 * systems; at += 2) {
      for (int row = 0; row < size; row++) {
        double[] sum = new double[2];
        for (int j = 0; j < size; j++) {
          double re = column[Math.abs(row - j)][at];
          double im = Math.signum(row - j) * column[Math.abs(row - j)][at + 1];
          sum[0] += re * x[j][at] - im * x[j][at + 1];
          sum[1] += re * x[j][at + 1] + im * x[j][at];
        }
        assertThat(sum).containsExactly(Arrays.copyOfRange(b[row], at, at + 2), within(1e-10));
      }
    }
  }

  @Property(seed = "2", tries = 6)
  void inversionNearlyReachesTheDenseRidgeOptimum(
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll Boundary boundary,
      @ForAll Random random) {
    double ridge = 0.01;
    Volume kernel = Arrangements.kernel(new Grid(4, Math.min(3, height), 1), random);
    Blur blur = Blur.of(kernel, new Grid(11, height, 1), boundary);
    double[] b = values(blur.rows(), random);
    SimpleMatrix a = Arrangements.dense(blur);
    SimpleMatrix gram = a.mult(a.transpose()).plus(SimpleMatrix.identity(b.length).scale(ridge));
    SimpleMatrix expected = a.transpose().mult(gram.solve(new SimpleMatrix(b)));

    double[] x = blur.invert(b, Vectors.filled(blur.fft().frequencies(), ridge), () -> false);
    ToDoubleFunction<SimpleMatrix> objective =
        scene ->
            Math.pow(a.mult(scene).minus(new SimpleMatrix(b)).normF(), 2)
                + ridge * scene.dot(scene);
    assertThat(objective.applyAsDouble(new SimpleMatrix(x)) / objective.applyAsDouble(expected))
        .isBetween(1 - 1e-9, boundary == Boundary.PERIODIC ? 1 + 1e-9 : 1.01);
  }
}
