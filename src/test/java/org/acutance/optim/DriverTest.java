package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DriverTest {
  private static final Oracle DATA = new Oracle(1, 30, 12);
  private static final SolverOptions ENDLESS = SolverOptions.defaults().withTolerance(0);

  static List<Solver> solvers() {
    return Solvers.all();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void eachLimitHasItsStatus(Solver solver) {
    assertThat(solve(solver, ENDLESS.withMaxIterations(0)).status())
        .isEqualTo(Status.ITERATION_LIMIT);
    assertThat(solve(solver, ENDLESS.withTimeLimit(1e-9)).status()).isEqualTo(Status.TIME_LIMIT);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aRelativeToleranceStopsAtTheFirstResidualBelowItsShare(Solver solver) {
    Result result = solve(solver, ENDLESS.withRelativeTolerance(0.01));
    double wanted = 0.01 * result.trace().get(0).residual();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.trace()).filteredOn(progress -> progress.residual() <= wanted).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void theListenerHearsEveryStepAndCanCancel(Solver solver) {
    List<Progress> heard = new ArrayList<>();
    Result result =
        solve(
            solver,
            ENDLESS
                .withResidual(x -> 1)
                .withListener(heard::add)
                .withCancellation(() -> heard.size() == 3));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.iterations()).isEqualTo(2);
    assertThat(result.trace()).isEqualTo(heard);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void anUnreachableToleranceStallsAtTheSolution(Solver solver) {
    Problem problem = problemFor(solver);
    Result result = solve(solver, ENDLESS.withResidual(x -> Math.max(1e-12, problem.residual(x))));
    assertThat(result.status()).isEqualTo(Status.STALLED);
    assertThat(problem.residual(result.x())).isLessThan(1e-6);
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void aWarmStartAtTheSolutionTakesNoStep(Solver solver) {
    double[] solution = solve(solver, SolverOptions.defaults().withTolerance(1e-10)).x();
    assertThat(solver.solve(problemFor(solver), solution, SolverOptions.defaults()).iterations())
        .isZero();
  }

  @ParameterizedTest
  @MethodSource("solvers")
  void nanIsNeverCalledConverged(Solver solver) {
    Result result =
        solver.solve(problemFor(solver), Oracle.filled(12, Double.NaN), SolverOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.STALLED);
  }

  @Test
  void cancellationReachesIntoAnInnerSolve() {
    Oracle data = new Oracle(2, 60, 60);
    Problem problem =
        new Problem(SmoothFunctions.leastSquares(data.matrixFree(), data.b), Regularizers.none());
    AtomicInteger asked = new AtomicInteger();
    Result result =
        Solvers.gcnm()
            .solve(
                problem,
                new double[60],
                ENDLESS.withCancellation(() -> asked.incrementAndGet() > 2));
    assertThat(result.status()).isEqualTo(Status.CANCELLED);
    assertThat(result.iterations()).isEqualTo(1);
  }

  @Test
  void aSolverRefusesByNameWhatItCannotTake() {
    Problem counting =
        new Problem(SmoothFunctions.leastSquares(DATA.dense(), DATA.b), Regularizers.l0(1));
    assertThatThrownBy(() -> Solvers.admm().solve(counting))
        .hasMessageContainingAll("admm needs a convex", "use gcnm");
    assertThatThrownBy(() -> Solvers.named("simplex")).hasMessageContainingAll("simplex", "gcnm");
  }

  private static Result solve(Solver solver, SolverOptions options) {
    return solver.solve(problemFor(solver), new double[12], options);
  }

  private static Problem problemFor(Solver solver) {
    SmoothFunction f = SmoothFunctions.leastSquares(DATA.dense(), DATA.b);
    return Stream.of(
            Regularizers.l1(0.5),
            Regularizers.none(),
            Regularizers.box(Oracle.filled(12, -9), Oracle.filled(12, 9)))
        .map(g -> new Problem(f, g))
        .filter(solver::accepts)
        .findFirst()
        .orElseThrow();
  }
}
