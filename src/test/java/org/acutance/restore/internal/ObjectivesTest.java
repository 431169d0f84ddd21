package org.acutance.restore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Backdrop;
import org.acutance.imaging.internal.Blur;
import org.acutance.imaging.internal.PatchDct;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.SmoothFunction;

/** The terms of the models' problems, against finite differences and brute force. */
class ObjectivesTest {
  private static final Grid FRAME = new Grid(13, 10, 1);

  @Property(seed = "1", tries = 8)
  void adaptiveObjectiveHasItsDerivativesAndBound(
      @ForAll Boundary boundary, @ForAll Random random) {
    DataFit fit = fit(boundary, random.doubles(FRAME.size()).toArray(), random);
    Blur blur = fit.blur;
    double[] spectrum = blur.fft().laplacian();
    Arrays.setAll(spectrum, k -> 0.01 / (0.01 + spectrum[k] * spectrum[k]));
    Forecast forecast = new Forecast(blur, 1e-3, spectrum);
    double[] pilot = random.doubles(blur.columns(), 0, 0.05).toArray();
    Prior prior = new PatchPrior(new PatchDct(blur.scene()), blur.fft(), pilot, forecast, 1);
    check(new PenalizedFit(fit, forecast.smoothness, prior), random);
  }

  @Property(seed = "2", tries = 8)
  void sparseObjectiveHasItsDerivativesAndBound(@ForAll Boundary boundary, @ForAll Random random) {
    double[] data = random.doubles(FRAME.size()).toArray();
    check(
        new PointsFit(fit(boundary, data, random), data, new Backdrop(FRAME, FRAME), 0.1), random);
  }

  @Property(seed = "3", tries = 8)
  void expandedMisfitIsTheWeightedSumOfSquares(@ForAll Boundary boundary, @ForAll Random random) {
    double[] data = random.doubles(FRAME.size()).toArray();
    DataFit fit = fit(boundary, data, random);
    double[] x = random.doubles(fit.blur.columns()).toArray();
    double[] ax = new double[data.length];
    fit.blur.apply(x, ax);
    double expected = 0.2 * Arrays.stream(x).map(value -> value * value).sum() / 2;
    for (int i = 0; i < data.length; i++) {
      expected += fit.weights[i] * Math.pow(ax[i] - data[i], 2) / 2;
    }
    double[] ridge = Vectors.filled(fit.blur.fft().frequencies(), 0.2);
    assertThat(new PenalizedFit(fit, ridge, Prior.NONE).evaluate(x, new double[x.length]))
        .isCloseTo(expected, within(1e-9));
    assertThat(new SpectralSolve(fit, ridge, x).objective()).isCloseTo(expected, within(1e-9));
  }

  @Property(seed = "4")
  void softFloorsProxIsTheMinimizer(
      @ForAll @DoubleRange(min = -2, max = 2) double u,
      @ForAll @DoubleRange(min = 0.1, max = 3) double step,
      @ForAll @DoubleRange(max = 1) double force) {
    SoftFloor floor = new SoftFloor(0.3, 2, new double[] {force});
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double x = -3; x < 3; x += 1e-3) {
      double cost = floor.value(0, x) + (x - u) * (x - u) / (2 * step);
      if (cost < least) {
        least = cost;
        best = x;
      }
    }
    assertThat(floor.prox(0, u, step)).isCloseTo(best, within(1e-3));
  }

  private static DataFit fit(Boundary boundary, double[] data, Random random) {
    Volume kernel = new Volume(new Grid(4, 3, 1), random.doubles(12, 0, 1 / 6.0).toArray());
    return new DataFit(
        Blur.of(kernel, FRAME, boundary), data, random.doubles(data.length, 0, 2).toArray());
  }

  /** Central differences are exact on a quadratic, whatever the step. */
  private static void check(SmoothFunction f, Random random) {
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
