package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.stat.descriptive.moment.StandardDeviation;

/** Storage, centring, row weights and standardizing, for every regression. */
class ScalingTest {
  private static final SolverOptions TIGHT = SolverOptions.defaults().withTolerance(1e-9);

  enum Kind {
    LASSO,
    L0L2,
    STUDENT,
    LOGISTIC,
    LOGISTIC_L0;

    Regression of(LinearOperator a, Oracle data) {
      return switch (this) {
        case LASSO -> Regression.lasso(a, data.b, 1);
        case L0L2 -> Regression.l0l2(a, data.b, 1, 0);
        case STUDENT -> Regression.studentT(a, data.b, 1.5, 1);
        case LOGISTIC -> Regression.logistic(a, data.labels(), 0.02);
        case LOGISTIC_L0 -> Regression.logisticL0(a, data.labels(), 0.03).withRidge(1e-3);
      };
    }
  }

  @Property(seed = "32", tries = 80)
  void denseAndSparseCopiesAgreeWhateverTheMeans(
      @ForAll long seed,
      @ForAll Kind kind,
      @ForAll @IntRange(max = 12) int digits,
      @ForAll boolean standardized) {
    Oracle data = table(seed);
    Oracle shifted = table(seed);
    Arrays.stream(shifted.a).forEach(row -> row[0] += 2 * Math.pow(10, digits));
    UnaryOperator<Regression> flags =
        r -> standardized ? r.withIntercept().withStandardizedFeatures() : r.withIntercept();
    Fit expected = solve(flags.apply(kind.of(data.dense(), data)));
    assertSame(solve(flags.apply(kind.of(shifted.dense(), data))), expected);
    assertSame(solve(flags.apply(kind.of(shifted.sparse(), data))), expected);
  }

  @Property(seed = "33", tries = 60)
  void aRowOfWeightThreeIsThreeRows(
      @ForAll long seed,
      @ForAll Kind kind,
      @ForAll boolean sparse,
      @ForAll boolean intercept,
      @ForAll boolean standardized) {
    Oracle data = table(seed);
    double[] weights = new Random(seed).ints(data.b.length, 0, 4).asDoubleStream().toArray();
    int[] rows =
        IntStream.range(0, weights.length)
            .flatMap(i -> IntStream.range(0, (int) weights[i]).map(copy -> i))
            .toArray();
    Oracle repeated =
        new Oracle(
            Arrays.stream(rows).mapToObj(i -> data.a[i]).toArray(double[][]::new),
            Vectors.gather(data.b, rows));
    UnaryOperator<Regression> scaling = r -> standardized ? r.withStandardizedFeatures() : r;
    Function<Regression, Regression> flags =
        scaling.andThen(r -> intercept ? r.withIntercept() : r);
    Regression weighted =
        kind.of(sparse ? data.sparse() : data.dense(), data).withRowWeights(weights);
    assertSame(
        solve(flags.apply(weighted)), solve(flags.apply(kind.of(repeated.dense(), repeated))));
  }

  @Property(seed = "34", tries = 30)
  void standardizingIsDividingEachColumnByItsDeviation(@ForAll long seed, @ForAll Kind kind) {
    Oracle data = table(seed);
    Oracle divided = table(seed);
    double[] deviations = new double[data.a[0].length];
    Arrays.setAll(
        deviations,
        j ->
            new StandardDeviation(false)
                .evaluate(Arrays.stream(data.a).mapToDouble(row -> row[j]).toArray()));
    Arrays.stream(divided.a).forEach(row -> Arrays.setAll(row, j -> row[j] / deviations[j]));
    Fit fit =
        solve(
            kind.of(data.sparse(), data)
                .withRidge(0.05)
                .withIntercept()
                .withStandardizedFeatures());
    Fit expected = solve(kind.of(divided.dense(), data).withRidge(0.05).withIntercept());
    assertThat(fit.result().objective())
        .isCloseTo(expected.result().objective(), withinPercentage(1e-5));
    assertThat(fit.predict(data.dense()))
        .containsExactly(expected.predict(divided.dense()), within(1e-3));
  }

  /** With a column of ones in place of an intercept, nothing may be centred. */
  @Property(seed = "35", tries = 24)
  void noRunConvergesWithAWideGap(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 13) int digits,
      @ForAll boolean logistic) {
    Oracle data = table(seed);
    for (double[] row : data.a) {
      row[0] += Math.pow(10, digits);
      row[1] = Math.pow(10, digits);
    }
    Kind kind = logistic ? Kind.LOGISTIC : Kind.LASSO;
    Fit fit = kind.of(data.sparse(), data).solve(SolverOptions.defaults().withMaxIterations(200));
    if (fit.result().status() == Status.CONVERGED) {
      assertThat(fit.dualityGap().orElseThrow()).isLessThan(1e-3 * fit.result().objective());
      // Moving the mean into the constant column changes little but that column's own penalty.
      Arrays.stream(data.a).forEach(row -> row[0] -= row[1]);
      double least = solve(kind.of(data.dense(), data)).result().objective();
      assertThat(fit.result().objective()).isLessThan(1.01 * least);
    }
  }

  /** A counter, a column that is nearly full, and sparse ones. The counter's sums are exact. */
  private static Oracle table(long seed) {
    Oracle data = new Oracle(seed, 60, 8);
    for (int i = 0; i < data.b.length; i++) {
      double[] row = data.a[i];
      row[0] = i;
      row[1] = i % 7 == 0 ? 0 : 40 + row[1];
      for (int j = 2; j < row.length; j++) {
        row[j] = (i + j) % 3 == 0 ? 1 + row[j] : 0;
      }
      data.b[i] += 0.05 * (i - 30) + 2 * row[2] - 2 * row[4];
    }
    return data;
  }

  private static Fit solve(Regression regression) {
    Fit fit = regression.solve(TIGHT);
    assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
    return fit;
  }

  private static void assertSame(Fit fit, Fit expected) {
    assertThat(fit.result().objective())
        .isCloseTo(expected.result().objective(), withinPercentage(1e-5));
    assertThat(fit.result().x()).containsExactly(expected.result().x(), within(1e-3));
  }
}
