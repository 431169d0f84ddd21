package org.acutance.restore.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.SmoothFunction;

/** Small random fits, and a check of their derivatives. */
public final class ObjectiveChecks {
  public static final Grid FRAME = new Grid(13, 10, 1);

  private ObjectiveChecks() {}

  public static DataFit fit(Boundary boundary, double[] data, Random random) {
    Volume kernel = new Volume(new Grid(4, 3, 1), random.doubles(12, 0, 1 / 6.0).toArray());
    return new DataFit(
        Blur.of(kernel, FRAME, boundary), data, random.doubles(data.length, 0, 2).toArray());
  }

  /** Central differences are exact on a quadratic, whatever the step. */
  public static void check(SmoothFunction f, Random random) {
    int n = f.dimension();
    double[] x = random.doubles(n).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    double[][] gradients = new double[3][n];
    double[] values = new double[3];
    for (int side = 0; side < 3; side++) {
      double[] at = new double[n];
      Vectors.addScaled(x, side - 1, v, at);
      values[side] = f.evaluate(at, gradients[side]);
    }
    assertThat(Vectors.dot(gradients[1], v)).isCloseTo((values[2] - values[0]) / 2, within(1e-7));
    double[] product = new double[n];
    f.hessian(x).multiply(v, product);
    Vectors.addScaled(gradients[2], -1, gradients[1], gradients[2]);
    assertThat(product).containsExactly(gradients[2], within(1e-8));
    for (int power = 0; power < 40; power++) {
      Vectors.scale(1 / Vectors.norm(product), product, v);
      f.hessian(x).multiply(v, product);
    }
    assertThat(Vectors.norm(product)).isLessThanOrEqualTo(f.lipschitz());
  }
}
