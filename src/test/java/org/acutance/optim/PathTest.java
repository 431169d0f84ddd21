package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.acutance.linalg.Threads;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Paths of weights, and cross-validation along them. */
class PathTest {
  private static final SolverOptions DEFAULTS = SolverOptions.defaults();

  /** The shapes take the compressed, the plain and the screened route. */
  @ParameterizedTest
  @CsvSource({"200,12,false", "30,20,false", "25,600,false", "200,12,true", "30,600,true"})
  void everyFitOfAPathMeetsItsConditions(int rows, int columns, boolean logistic) {
    Oracle data = planted(1, rows, columns);
    Regression regression =
        logistic
            ? Regression.logistic(data.dense(), data.labels(), 0)
            : Regression.lasso(data.dense(), data.b, 0);
    List<Fit> path = regression.path(DEFAULTS.withTolerance(1e-8));
    assertThat(path).hasSize(100);
    assertThat(path.get(0).result().x()).containsOnly(0);
    assertThat(Vectors.countNonzeros(path.get(1).result().x())).isPositive();
    assertThat(path.get(99).mu() / path.get(0).mu())
        .isCloseTo(rows > columns ? 1e-4 : 1e-2, within(1e-12));
    for (Fit fit : path) {
      double[] x = fit.result().x();
      double[] gradient = logistic ? data.logisticGradient(x) : data.squaresGradient(x, 0);
      assertThat(fit.result().status()).isEqualTo(Status.CONVERGED);
      assertThat(Oracle.l1Violation(x, gradient, fit.mu())).isLessThan(1e-3 * fit.mu());
      if (!logistic) {
        assertThat(fit.result().objective())
            .isCloseTo(data.lasso(x, 0, fit.mu()), withinPercentage(1e-8));
      }
    }
  }

  @Test
  void aFitsSolverServesAnotherProblem() {
    Oracle first = planted(7, 100, 5);
    Oracle second = planted(8, 100, 9);
    Solver solver = Regression.lasso(first.dense(), first.b, 0).path(DEFAULTS).get(99).solver();
    double[] x =
        Regression.lasso(second.dense(), second.b, 1).withSolver(solver).solve().result().x();
    assertThat(Oracle.l1Violation(x, second.squaresGradient(x, 0), 1)).isLessThan(1e-3);
  }

  @Test
  void anL0PathIsAsGoodAsSeparateFits() {
    Oracle data = planted(2, 60, 10);
    Regression regression = Regression.l0l2(data.dense(), data.b, 0, 0.01).withIntercept();
    List<Fit> path = regression.path(DEFAULTS);
    assertThat(path.get(0).result().x()).containsOnly(0);
    assertThat(Vectors.countNonzeros(path.get(path.size() - 1).result().x())).isEqualTo(10);
    for (Fit fit : path) {
      assertThat(fit.result().objective())
          .isCloseTo(
              regression.withMu(fit.mu()).solve().result().objective(), withinPercentage(1e-6));
    }
  }

  @Test
  void leavingOneOutGivesTheErrorsOfSeparateFits() {
    Oracle data = planted(3, 12, 4);
    CrossValidation validation =
        Regression.lasso(data.sparse(), data.b, 0)
            .withIntercept()
            .withStandardizedFeatures()
            .crossValidate(12, 1, DEFAULTS.withTolerance(1e-10));
    for (int k : new int[] {0, 20, 99}) {
      double mu = validation.path().get(k).mu() * 11 / 12;
      double[] squares = new double[12];
      for (int left = 0; left < 12; left++) {
        double[] weights = Oracle.filled(12, 1);
        weights[left] = 0;
        Fit fit =
            Regression.lasso(data.dense(), data.b, mu)
                .withIntercept()
                .withStandardizedFeatures()
                .withRowWeights(weights)
                .solve(DEFAULTS.withTolerance(1e-10));
        squares[left] =
            Math.pow(data.times(fit.result().x())[left] + fit.intercept() - data.b[left], 2);
      }
      assertThat(validation.errors()[k]).isCloseTo(StatUtils.mean(squares), withinPercentage(1e-4));
      assertThat(validation.standardErrors()[k])
          .isCloseTo(Math.sqrt(StatUtils.variance(squares) / 12), withinPercentage(1e-4));
    }
  }

  @Test
  void crossValidationFindsThePlantedFeaturesAndDependsOnTheSeedAlone() {
    Oracle data = planted(4, 100, 25);
    Regression regression = Regression.l0l2(data.dense(), data.b, 0, 0).withIntercept();
    CrossValidation validation = regression.crossValidate(4, 7, DEFAULTS);
    double[] x = validation.simplest().result().x();
    assertThat(IntStream.range(0, x.length).filter(j -> x[j] != 0)).containsExactly(0, 1, 2);
    assertThat(validation.errors()[validation.path().indexOf(validation.best())])
        .isCloseTo(StatUtils.min(validation.errors()), withinPercentage(1e-6));
    assertThat(validation.stoppedShort()).isZero();
    assertThat(Threads.limit(1, () -> regression.crossValidate(4, 7, DEFAULTS)).errors())
        .isEqualTo(validation.errors());
    assertThat(regression.crossValidate(4, 8, DEFAULTS).errors()).isNotEqualTo(validation.errors());
  }

  @Test
  void aRareClassIsInEveryTrainingSet() {
    Oracle data = planted(5, 40, 3);
    double[] labels = Oracle.filled(40, -1);
    labels[4] = 1;
    Regression lone = Regression.logistic(data.dense(), labels, 0);
    assertThatThrownBy(() -> lone.crossValidate(2, 1, DEFAULTS))
        .hasMessageContaining("two rows of each class");
    labels[9] = 1;
    for (int seed = 0; seed < 5; seed++) {
      CrossValidation validation =
          Regression.logistic(data.dense(), labels, 0)
              .withIntercept()
              .crossValidate(2, seed, DEFAULTS);
      assertThat(validation.errors()[0]).isLessThan(0.4);
    }
  }

  @Test
  void gcnmTakesFewStepsOnWideLogisticData() {
    Oracle data = planted(6, 300, 900);
    for (int i = 0; i < data.a.length; i++) {
      for (int j = 3; j < 900; j++) {
        data.a[i][j] = (i + j) % (2 + j / 8) == 0 ? data.a[i][j] : 0;
      }
    }
    Result result =
        Regression.logistic(data.sparse(), data.labels(), 1e-3)
            .withSolver(Solvers.gcnm())
            .solve()
            .result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.iterations()).isLessThan(15);
  }

  private static Oracle planted(long seed, int rows, int columns) {
    Oracle data = new Oracle(seed, rows, columns);
    Arrays.setAll(data.b, i -> data.b[i] + 2 * data.a[i][0] - 1.5 * data.a[i][1] + data.a[i][2]);
    return data;
  }
}
