package org.acutance.optim.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.junit.jupiter.api.Test;

class RegularizersTest {
  private static List<Regularizer> all(double mu) {
    return List.of(
        Regularizers.l0(mu),
        Regularizers.nonnegativeL0(mu),
        Regularizers.l1(mu),
        Regularizers.nonnegativeL1(mu),
        Regularizers.box(new double[] {-0.5}, new double[] {1.25}),
        Regularizers.mcp(mu, 1.5),
        Regularizers.none(),
        Regularizers.weighted(Regularizers.l1(mu), new double[] {0.3}),
        new ElasticPenalty(true, false, new double[] {mu}, new double[] {0.4}),
        new ElasticPenalty(false, true, new double[] {mu}, new double[] {0.4}));
  }

  @Property(seed = "1", tries = 200)
  void noPointOfAFineGridBeatsTheProx(
      @ForAll @DoubleRange(min = -4, max = 4) double u,
      @ForAll @DoubleRange(min = 0.01, max = 3) double step,
      @ForAll @DoubleRange(min = 0.01, max = 2) double mu) {
    for (Regularizer g : all(mu)) {
      DoubleUnaryOperator cost = x -> g.value(0, x) + (x - u) * (x - u) / (2 * step);
      double best =
          IntStream.rangeClosed(-1000, 1000)
              .mapToDouble(k -> cost.applyAsDouble(k / 200.0))
              .min()
              .orElseThrow();
      assertThat(cost.applyAsDouble(g.prox(0, u, step)))
          .as("%s", g)
          .isLessThanOrEqualTo(best + 1e-12);
    }
  }

  @Property(seed = "2", tries = 200)
  void curvatureGivesTheSlopeOfTheProx(@ForAll long seed) {
    double u = new SplittableRandom(seed).nextDouble(-3, 3);
    double step = 0.7;
    for (Regularizer g : all(0.8)) {
      double slope = (g.prox(0, u + 1e-7, step) - g.prox(0, u - 1e-7, step)) / 2e-7;
      assertThat(1 / (1 + step * g.curvature(0, g.prox(0, u, step))))
          .as("%s", g)
          .isCloseTo(slope, within(1e-6));
    }
  }

  @Test
  void valuesFollowTheFormulas() {
    assertThat(Regularizers.l0(2).value(0, -1e-300)).isEqualTo(2);
    assertThat(Regularizers.l1(2).value(0, -3)).isEqualTo(6);
    assertThat(Regularizers.nonnegativeL1(2).value(0, -3)).isInfinite();
    assertThat(Regularizers.mcp(1, 2).value(0, -1)).isEqualTo(0.75);
    assertThat(Regularizers.mcp(1, 2).value(0, 50)).isEqualTo(1);
  }

  @Test
  void badParametersAreRefusedByName() {
    assertThatThrownBy(() -> Regularizers.l1(-1)).hasMessageContaining("l1 weight");
    assertThatThrownBy(() -> Regularizers.l0(Double.NaN)).hasMessageContaining("l0 weight");
    assertThatThrownBy(() -> Regularizers.box(new double[] {2}, new double[] {1}))
        .hasMessageContaining("between the bounds");
  }
}
