package org.acutance.restore.internal.model.adaptive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.restore.internal.model.DataFit;
import org.acutance.restore.internal.model.ObjectiveChecks;
import org.acutance.restore.internal.model.PenalizedFit;
import org.acutance.restore.internal.model.Prior;

/** The terms of the adaptive problem, against finite differences and brute force. */
class AdaptiveObjectiveTest {
  @Property(seed = "1", tries = 8)
  void adaptiveObjectiveHasItsDerivativesAndBound(
      @ForAll Boundary boundary, @ForAll Random random) {
    DataFit fit =
        ObjectiveChecks.fit(
            boundary, random.doubles(ObjectiveChecks.FRAME.size()).toArray(), random);
    Blur blur = fit.blur;
    double[] spectrum = blur.fft().laplacian();
    Arrays.setAll(spectrum, k -> 0.01 / (0.01 + spectrum[k] * spectrum[k]));
    Forecast forecast = new Forecast(blur, 1e-3, spectrum);
    double[] pilot = random.doubles(blur.columns(), 0, 0.05).toArray();
    Prior prior = new PatchPrior(new PatchDct(blur.scene()), blur.fft(), pilot, forecast, 1);
    ObjectiveChecks.check(new PenalizedFit(fit, forecast.smoothness, prior), random);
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
}
