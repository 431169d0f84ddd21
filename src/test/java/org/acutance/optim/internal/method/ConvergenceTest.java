package org.acutance.optim.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.experiment.internal.suites.Instances;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.linalg.LinearOperator;
import org.acutance.optim.Oracle;
import org.acutance.optim.Problem;
import org.acutance.optim.Progress;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How fast the methods converge on the papers' problems, counted in iterations. */
class ConvergenceTest {
  @ParameterizedTest
  @ValueSource(ints = {100, 200, 400, 800, 1600})
  void gcnmNeedsAtMostTenStepsOnL0L2(int n) {
    Data data = new Instances(n).regression(n / 5, n);
    for (double mu2 : new double[] {0.01, 0}) {
      SmoothFunction f = SmoothFunctions.leastSquares(data.a(), data.b(), mu2);
      for (double mu0 : new double[] {1e-2, 1e-3}) {
        assertConverges(Solvers.gcnm().solve(new Problem(f, Regularizers.l0(mu0))), 10);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"80,false", "640,false", "80,true", "640,true"})
  void gcnmFitsStudentT(int n, boolean orthonormal) {
    Data data = new Instances(n).spikes(n, orthonormal);
    SmoothFunction f = SmoothFunctions.studentT(data.a(), data.b(), 1);
    // The residual shrinks with the step, so a fixed tolerance would pass the far start.
    SolverOptions options = SolverOptions.defaults().withTolerance(1e-4 / f.lipschitz());
    Result result =
        Solvers.gcnm().solve(new Problem(f, Regularizers.l0(1e-2)), data.backProjection(), options);
    assertConverges(result, 15);
    assertThat(data.misfit(result.x())).isLessThan(1e-3);
  }

  @Property(seed = "16", tries = 30)
  void theEnvelopeOfGcnmFallsAtEveryStep(@ForAll long seed, @ForAll boolean stored) {
    Oracle data = new Oracle(seed, 20, 30);
    LinearOperator a = stored ? data.dense() : data.matrixFree();
    for (SmoothFunction f :
        List.of(
            SmoothFunctions.leastSquares(a, data.b, 0.01),
            SmoothFunctions.studentT(a, data.b, 1))) {
      for (Regularizer g :
          List.of(Regularizers.l0(0.05), Regularizers.l1(0.5), Regularizers.nonnegativeL0(0.05))) {
        List<Progress> trace = Solvers.gcnm().solve(new Problem(f, g)).trace();
        for (int k = 1; k < trace.size(); k++) {
          assertThat(trace.get(k).merit()).isLessThan(trace.get(k - 1).merit());
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void gdnmNeedsAtMostSixStepsOnTheTallLasso(long seed) {
    assertConverges(Solvers.gdnm().solve(lasso(new Instances(seed).regression(800, 400), 1e-3)), 6);
  }

  @Test
  void gdnmOnASingularMatrixPointsToGrnm() {
    Oracle twins = new Oracle(1, 30, 10);
    Arrays.stream(twins.a).forEach(row -> row[0] = row[1]);
    Data wide = new Instances(1).regression(20, 40);
    for (Problem problem :
        List.of(
            lasso(wide, 1e-3),
            new Problem(
                SmoothFunctions.leastSquares(twins.dense(), twins.b), Regularizers.l1(1e-3)))) {
      assertThatThrownBy(() -> Solvers.gdnm().solve(problem))
          .isInstanceOf(IllegalArgumentException.class)
          .hasMessageContainingAll("singular", "grnm");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "gcnm,0.01",
    "pure-newton,0.01",
    "proximal-newton,0.01",
    "irpn,0.01",
    "damped-newton,0",
    "regularized-newton,0"
  })
  void theTailIsSuperlinearOnLogisticRegression(String solver, double mu) {
    Oracle data = new Oracle(17, 100, 20);
    assertSuperlinear(
        solver,
        new Problem(SmoothFunctions.logistic(data.dense(), data.labels()), Regularizers.l1(mu)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gdnm", "grnm"})
  void theTailIsSuperlinearOnTheLasso(String solver) {
    assertSuperlinear(solver, lasso(new Instances(1).regression(80, 40), 0.5));
  }

  @Test
  void theTailIsSuperlinearOnStudentTWithOutliers() {
    Oracle data = new Oracle(18, 100, 8);
    assertSuperlinear(
        "gcnm",
        new Problem(SmoothFunctions.studentT(data.dense(), data.b, 1), Regularizers.l0(0.01)));
  }

  @ParameterizedTest
  @CsvSource({"300,300,1e-3", "300,300,2e-2", "100,200,1e-3"})
  void theRecommendedSolverCopesWithNearlySingularLassos(int rows, int columns, double mu) {
    Data data = new Instances(1).regression(rows, columns);
    Problem problem = lasso(data, mu);
    Result result = Solvers.recommended(problem).solve(problem);
    assertConverges(result, 320);
    assertThat(problem.residual(result.x())).isLessThan(1e-6);
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 3})
  void gcnmCopesWithAWideLassoWhoseNewtonSystemsHaveNoSolution(long seed) {
    Problem problem = lasso(new Instances(seed).regression(40, 80), 1e-3);
    Result result =
        Solvers.gcnm()
            .solve(problem, new double[80], SolverOptions.defaults().withTolerance(1e-10));
    assertConverges(result, 50);
    assertThat(problem.residual(result.x())).isLessThan(1e-7);
  }

  /** A linear rate has about equal ratios. Here the last is tiny, and far below the first. */
  private static void assertSuperlinear(String solver, Problem problem) {
    Result result =
        Solvers.named(solver)
            .solve(
                problem,
                new double[problem.dimension()],
                SolverOptions.defaults().withTolerance(1e-10));
    assertConverges(result, 15);
    List<Progress> trace = result.trace();
    double[] ratios =
        IntStream.range(1, trace.size())
            .mapToDouble(k -> trace.get(k).residual() / trace.get(k - 1).residual())
            .toArray();
    double last = Math.min(ratios[ratios.length - 1], ratios[ratios.length - 2]);
    assertThat(last).as(Arrays.toString(ratios)).isLessThan(2e-3).isLessThan(ratios[0] / 20);
  }

  private static Problem lasso(Data data, double mu) {
    return new Problem(SmoothFunctions.leastSquares(data.a(), data.b()), Regularizers.l1(mu));
  }

  private static void assertConverges(Result result, int ceiling) {
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.iterations()).isBetween(1, ceiling);
  }
}
