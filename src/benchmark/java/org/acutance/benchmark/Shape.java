package org.acutance.benchmark;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Regression;

/**
 * A random regression: Gaussian features that all correlate by rho, of which one in ten, and at
 * most twenty, make the response, with a signal-to-noise ratio of 3.
 */
record Shape(int rows, int columns, double rho, boolean logistic) {
  Data draw() {
    Random random = new Random(1);
    double[] shared = DoubleStream.generate(random::nextGaussian).limit(rows).toArray();
    double[][] a = new double[columns][rows];
    double[] b = new double[rows];
    for (int j = 0; j < columns; j++) {
      Arrays.setAll(
          a[j], i -> Math.sqrt(rho) * shared[i] + Math.sqrt(1 - rho) * random.nextGaussian());
      if (j < Math.min(20, columns / 10)) {
        Vectors.addScaled(b, random.nextGaussian(), a[j], b);
      }
    }
    double noise = Vectors.norm(b) / Math.sqrt(rows) / 3;
    Arrays.setAll(b, i -> b[i] + noise * random.nextGaussian());
    return new Data(
        new DenseMatrix(a), logistic ? Arrays.stream(b).map(Math::signum).toArray() : b);
  }

  Regression regression(Data data) {
    return logistic
        ? Regression.logistic(data.a(), data.b(), 0)
        : Regression.lasso(data.a(), data.b(), 0);
  }

  @Override
  public String toString() {
    return "%s %dx%d%s"
        .formatted(logistic ? "logistic" : "lasso", rows, columns, rho > 0 ? ", rho " + rho : "");
  }
}
