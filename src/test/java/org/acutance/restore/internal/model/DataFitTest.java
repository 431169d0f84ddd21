package org.acutance.restore.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.imaging.Boundary;
import org.acutance.linalg.internal.Vectors;

class DataFitTest {
  @Property(seed = "3", tries = 8)
  void expandedMisfitIsTheWeightedSumOfSquares(@ForAll Boundary boundary, @ForAll Random random) {
    double[] data = random.doubles(ObjectiveChecks.FRAME.size()).toArray();
    DataFit fit = ObjectiveChecks.fit(boundary, data, random);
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
    assertThat(new SpectralSolve(fit, ridge, fit.blur.fft().spectrumOf(x)).objective())
        .isCloseTo(expected, within(1e-9));
  }
}
