package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.SharedData;
import org.acutance.io.table.DataTable;
import org.acutance.linalg.Matrices;
import org.acutance.linalg.internal.ColumnMatrix;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class RegressionTest {
  private static final SolverOptions TIGHT = SolverOptions.defaults().withTolerance(1e-11);

  @Property(seed = "19", tries = 20)
  void theLassoWithAnInterceptMeetsItsConditionsInTheDataUnits(
      @ForAll long seed, @ForAll boolean sparse, @ForAll boolean ridged) {
    Oracle data = awkward(seed, 30);
    double ridge = ridged ? 0.7 : 0;
    Fit fit =
        Regression.lasso(sparse ? data.sparse() : data.dense(), data.b, 2)
            .withRidge(ridge)
            .withIntercept()
            .solve(TIGHT);
    double[] x = converged(fit);
    Oracle shifted =
        new Oracle(data.a, Arrays.stream(data.b).map(v -> v - fit.intercept()).toArray());
    assertThat(Oracle.l1Violation(x, shifted.squaresGradient(x, ridge), 2)).isLessThan(1e-3);
    assertThat(Arrays.stream(data.times(x)).sum())
        .isCloseTo(Arrays.stream(shifted.b).sum(), within(1e-6));
    double squares = Arrays.stream(x).map(v -> v * v).sum();
    assertThat(fit.result().objective())
        .isCloseTo(data.lasso(x, fit.intercept(), 2) + ridge * squares, within(1e-8));
  }

  @Property(seed = "20", tries = 40)
  void theGapBoundsTheErrorAtEveryStage(
      @ForAll long seed,
      @ForAll @IntRange(max = 20) int steps,
      @ForAll @IntRange(max = 15) int flags) {
    Oracle data = awkward(seed, 30);
    Regression plain =
        (flags & 1) == 0
            ? Regression.lasso(data.dense(), data.b, 2)
            : Regression.logistic(data.dense(), data.labels(), 0.02);
    Regression ridged = plain.withRidge((flags & 2) * 0.01);
    Regression signed = (flags & 4) == 0 ? ridged : ridged.withNonnegativeCoefficients();
    Regression regression = (flags & 8) == 0 ? signed : signed.withIntercept();
    Fit best = regression.solve();
    Fit rough = regression.withSolver(Solvers.fista()).solve(TIGHT.withMaxIterations(steps));
    converged(best);
    assertThat(best.dualityGap().orElseThrow()).isLessThan(1e-6 * best.result().objective());
    assertThat(rough.dualityGap().orElseThrow() + 1e-12)
        .isGreaterThan(rough.result().objective() - best.result().objective());
  }

  @ParameterizedTest
  @CsvSource({"1e100,1", "1e-200,1", "1,1e100", "1e100,1e100", "1e-200,1e-100", "1e200,1e-50"})
  void unitsDoNotChangeTheAnswer(double featureUnit, double responseUnit) {
    Oracle data = awkward(1, 30);
    Oracle other = scaled(data, featureUnit, responseUnit);
    double unit = responseUnit / featureUnit;
    double squared = responseUnit * responseUnit;
    assertSame(
        Regression.lasso(data.dense(), data.b, 2),
        Regression.lasso(other.dense(), other.b, 2 * featureUnit * responseUnit),
        unit);
    assertSame(
        Regression.l0l2(data.dense(), data.b, 0.1, 0),
        Regression.l0l2(other.dense(), other.b, 0.1 * squared, 0),
        unit);
    assertSame(
        Regression.studentT(data.dense(), data.b, 0.1, 1),
        Regression.studentT(other.dense(), other.b, 0.1, squared),
        unit);
    assertSame(
        Regression.logistic(data.dense(), data.labels(), 0.02),
        Regression.logistic(other.dense(), data.labels(), 0.02 * featureUnit),
        1 / featureUnit);
  }

  @ParameterizedTest
  @CsvSource({
    "1e100,1",
    "1e-200,1",
    "1,1e100",
    "1e100,1e100",
    "1e-200,1e-200",
    "1e-200,1e200",
    "1e300,1e300"
  })
  void extremeValuesEndPromptlyAndNeverConvergeToNan(double featureUnit, double responseUnit) {
    for (int rows : new int[] {1, 6, 30}) {
      Oracle data = scaled(awkward(2, rows), featureUnit, responseUnit);
      for (double mu : new double[] {0, 1}) {
        for (Regression regression :
            List.of(
                Regression.lasso(data.dense(), data.b, mu),
                Regression.l0l2(data.dense(), data.b, mu, 0.01),
                Regression.studentT(data.dense(), data.b, mu, 1),
                Regression.logistic(data.dense(), data.labels(), mu))) {
          for (Fit fit : List.of(regression.solve(), regression.withIntercept().solve())) {
            Result result = fit.result();
            assertThat(result.iterations()).isLessThan(2000);
            assertThat(result.status() == Status.STALLED || !Double.isNaN(result.objective()))
                .isTrue();
            assertThat(
                    result.status() == Status.STALLED
                        || Arrays.stream(result.x()).allMatch(Double::isFinite))
                .isTrue();
          }
        }
      }
    }
  }

  @Property(seed = "21", tries = 30)
  void nearlyParallelColumnsInMixedUnitsTakeFewSteps(@ForAll long seed, @ForAll boolean wide) {
    Oracle data = new Oracle(seed, wide ? 20 : 80, 40);
    double[] units = {1, 1e100, 1e6, 1e-6, 1e6};
    for (double[] row : data.a) {
      Arrays.setAll(row, j -> units[j % 5] * (row[j] + (j % 4 == 0 ? 1000 : 0)));
    }
    for (Regression regression :
        List.of(
            Regression.lasso(data.dense(), data.b, 0.01),
            Regression.logistic(data.dense(), data.labels(), 0.01).withRidge(wide ? 0.01 : 0))) {
      Fit fit = regression.solve(SolverOptions.defaults().withMaxIterations(200));
      // On wide data, weights below rounding error decide among perfect fits, and nothing proves
      // which.
      if (wide && fit.result().status() == Status.STALLED) {
        assertThat(fit.result().objective()).isLessThan(1e-5);
      } else {
        converged(fit);
        assertThat(fit.dualityGap().orElseThrow()).isLessThan(1e-3 * fit.result().objective());
      }
    }
  }

  @Test
  void aRidgeKeepsStudentTOnTinyFeaturesAtZero() {
    Oracle data = scaled(new Oracle(3, 30, 6), 1e-200, 1);
    assertThat(
            converged(Regression.studentT(data.dense(), data.b, 0.01, 1).withRidge(0.01).solve()))
        .containsOnly(0);
  }

  @Test
  void aWeightThatHugeFeaturesMakeNegligibleGivesLeastSquares() {
    Oracle data = new Oracle(3, 30, 6);
    double[] x = converged(Regression.lasso(scaled(data, 1e100, 1).dense(), data.b, 1).solve());
    double[] expected = new SimpleMatrix(data.a).solve(new SimpleMatrix(data.b)).getDDRM().data;
    assertThat(Arrays.stream(x).map(v -> v * 1e100).toArray())
        .containsExactly(expected, within(1e-9));
  }

  @Test
  void separableClassesNeedAPenalty() {
    Oracle wide = new Oracle(4, 10, 30);
    Fit free = Regression.logistic(wide.dense(), wide.labels(), 0).solve();
    assertThat(free.hasNoMinimizer()).isTrue();
    assertThat(free.result().status()).isEqualTo(Status.STALLED);
    double[] x = converged(Regression.logistic(wide.dense(), wide.labels(), 1e-8).solve());
    assertThat(Oracle.l1Violation(x, wide.logisticGradient(x), 1e-8)).isLessThan(1e-12);
  }

  @Test
  void theInterceptOfOneInAThousandIsItsLogOdds() {
    Oracle data = new Oracle(5, 1000, 3);
    double[] labels = Oracle.filled(1000, -1);
    labels[7] = 1;
    Fit fit = Regression.logistic(data.dense(), labels, 1).withIntercept().solve(TIGHT);
    assertThat(converged(fit)).containsOnly(0);
    assertThat(fit.intercept()).isCloseTo(Math.log(1.0 / 999), within(1e-5));
  }

  @Test
  void studentTIgnoresAWildOutlier() {
    Oracle data = new Oracle(6, 40, 3);
    double[] b = Arrays.stream(data.times(new double[] {30, 0, -20})).map(v -> v + 1000).toArray();
    b[3] = 1e100;
    Fit fit = Regression.studentT(data.dense(), b, 0.1, 1).withIntercept().solve();
    assertThat(converged(fit)).containsExactly(new double[] {30, 0, -20}, within(1e-5));
    assertThat(fit.intercept()).isCloseTo(1000, within(1e-5));
  }

  @Test
  void aWarmStartAtTheSolutionTakesNoStep() {
    Oracle data = awkward(7, 30);
    Regression lasso = Regression.lasso(data.dense(), data.b, 2).withIntercept();
    assertThat(lasso.withStart(lasso.solve(TIGHT)).solve().result().iterations()).isZero();
  }

  @ParameterizedTest
  @CsvSource({
    "1,1,-0.1",
    "1e100,1e100,-0.1",
    "1e-200,1e-200,-0.1",
    "1,1e-100,-0.1",
    "1,1,-Infinity"
  })
  void aBoxProgramMeetsItsConditionsInAnyUnits(double qUnit, double cUnit, double lower) {
    Oracle data = new Oracle(8, 25, 15);
    SimpleMatrix a = new SimpleMatrix(data.a);
    Oracle q =
        scaled(
            new Oracle(a.transpose().mult(a).toArray2(), data.squaresGradient(new double[15], 0)),
            qUnit,
            cUnit);
    double unit = cUnit / qUnit;
    Fit fit =
        new BoxProgram(
                q.dense(), q.b, Oracle.filled(15, lower * unit), Oracle.filled(15, 0.25 * unit))
            .solve(TIGHT);
    double[] x = converged(fit);
    double[] gradient = data.squaresGradient(Arrays.stream(x).map(v -> v / unit).toArray(), 0);
    assertThat(Oracle.boxViolation(x, gradient, lower * unit, 0.25 * unit)).isLessThan(1e-8);
  }

  @Test
  void anUnboundedProgramDoesNotConverge() {
    double[] none = Oracle.filled(2, Double.POSITIVE_INFINITY);
    BoxProgram flat =
        new BoxProgram(
            Matrices.dense(new double[][] {{1, 0}, {0, 0}}),
            new double[] {1, -1},
            new double[2],
            none);
    assertThat(flat.solve(SolverOptions.defaults()).result().status())
        .isNotEqualTo(Status.CONVERGED);
  }

  static List<Solver> solvers() {
    return Stream.of(
            "gcnm pgm zerofpr fista gssn grnm admm ssnal proximal-newton irpn pnopt".split(" "))
        .map(Solvers::named)
        .toList();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void everySolverReachesTheObjectiveToTheTolerance(Solver solver) {
    Oracle data = awkward(9, 30);
    Regression lasso = Regression.lasso(data.dense(), data.b, 2).withIntercept();
    Fit fit = lasso.withSolver(solver).solve();
    converged(fit);
    assertThat(fit.result().objective())
        .isCloseTo(lasso.solve(TIGHT).result().objective(), withinPercentage(1e-4));
  }

  @Test
  void thePublishedOptimaAreReached() throws IOException {
    List<String> rows = Files.readAllLines(SharedData.path("data/regression/optima.tsv"));
    assertThat(rows).hasSizeGreaterThan(1);
    for (String row : rows.subList(1, rows.size())) {
      String[] cells = row.split("\t");
      DataTable table = DataTable.read(SharedData.path("data/regression/" + cells[0]));
      int last = table.names().size() - 1;
      ColumnMatrix a = ColumnMatrix.required(table.matrixWithout(last));
      a = cells[3].equals("--normalize-rows") ? a.withUnitRows() : a;
      double mu = Double.parseDouble(cells[2]);
      Regression regression =
          cells[1].equals("lasso")
              ? Regression.lasso(a, table.numbers(last), mu)
              : Regression.logistic(a, table.classes(last).labels(), mu);
      Fit fit = (cells[3].equals("--intercept") ? regression.withIntercept() : regression).solve();
      converged(fit);
      assertThat(fit.result().objective())
          .as(row)
          .isCloseTo(Double.parseDouble(cells[4]), withinPercentage(1e-4));
    }
  }

  /** Columns that are zero, constant, alike, far from zero, and large. */
  private static Oracle awkward(long seed, int rows) {
    Oracle data = new Oracle(seed, rows, 12);
    for (double[] row : data.a) {
      row[0] = 0;
      row[1] = 0.1;
      row[2] = row[3];
      row[4] += 50;
      row[5] *= 100;
    }
    return data;
  }

  private static Oracle scaled(Oracle data, double featureUnit, double responseUnit) {
    return new Oracle(
        new SimpleMatrix(data.a).scale(featureUnit).toArray2(),
        Arrays.stream(data.b).map(v -> v * responseUnit).toArray());
  }

  private static void assertSame(Regression plain, Regression rescaled, double unit) {
    Oracle data = awkward(1, 30);
    double[] expected = converged(plain.withIntercept().solve());
    double[] x =
        Arrays.stream(converged(rescaled.withIntercept().solve())).map(v -> v / unit).toArray();
    assertThat(data.times(x)).containsExactly(data.times(expected), within(1e-3));
  }

  private static double[] converged(Fit fit) {
    assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
    return fit.result().x();
  }
}
