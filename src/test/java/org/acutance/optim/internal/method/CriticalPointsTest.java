package org.acutance.optim.internal.method;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.linalg.LinearOperator;
import org.acutance.optim.Oracle;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

/** Every solver's answer is checked by the optimality conditions as {@link Oracle} writes them. */
class CriticalPointsTest {
  private static final double TOLERANCE = 1e-9;
  private static final SolverOptions TIGHT =
      SolverOptions.defaults().withTolerance(TOLERANCE).withMaxIterations(200_000);
  private static final String GENERAL = "gcnm pgm zerofpr fista gssn";
  private static final String CONVEX = GENERAL + " proximal-newton irpn pnopt";
  private static final String QUADRATIC = CONVEX + " grnm admm relay";

  @Property(seed = "7", tries = 8)
  void tallLasso(@ForAll long seed) {
    Oracle data = new Oracle(seed, 30, 12);
    for (LinearOperator a : data.everyForm()) {
      Problem problem = new Problem(SmoothFunctions.leastSquares(a, data.b), Regularizers.l1(2));
      agree(
          problem,
          QUADRATIC + " gdnm ssnal",
          x -> Oracle.l1Violation(x, data.squaresGradient(x, 0), 2));
    }
  }

  @Property(seed = "8", tries = 6)
  void wideLassoWithZeroAndDuplicateColumns(@ForAll long seed) {
    Oracle data = new Oracle(seed, 10, 30);
    for (double[] row : data.a) {
      row[0] = 0;
      row[1] = row[2];
    }
    for (LinearOperator a : data.everyForm()) {
      Problem problem = new Problem(SmoothFunctions.leastSquares(a, data.b), Regularizers.l1(0.5));
      agree(
          problem,
          QUADRATIC + " ssnal",
          x -> Oracle.l1Violation(x, data.squaresGradient(x, 0), 0.5));
    }
  }

  @Property(seed = "9", tries = 8)
  void box(@ForAll long seed) {
    Oracle data = new Oracle(seed, 25, 15);
    SimpleMatrix a = new SimpleMatrix(data.a);
    double[] c = data.squaresGradient(new double[15], 0);
    for (LinearOperator q : new Oracle(a.transpose().mult(a).toArray2(), c).everyForm()) {
      Problem problem =
          new Problem(
              SmoothFunctions.quadratic(q, c),
              Regularizers.box(Oracle.filled(15, -0.1), Oracle.filled(15, 0.2)));
      agree(
          problem,
          QUADRATIC + " gdnm trust-region",
          x -> Oracle.boxViolation(x, data.squaresGradient(x, 0), -0.1, 0.2));
    }
  }

  @Property(seed = "10", tries = 6)
  void nonnegativeLeastSquares(@ForAll long seed) {
    Oracle data = new Oracle(seed, 25, 15);
    Problem problem =
        new Problem(
            SmoothFunctions.leastSquares(data.dense(), data.b), Regularizers.nonnegativeL1(0));
    agree(
        problem,
        QUADRATIC + " gdnm ssnal",
        x -> Oracle.boxViolation(x, data.squaresGradient(x, 0), 0, Double.POSITIVE_INFINITY));
  }

  @Property(seed = "11", tries = 6)
  void logistic(@ForAll long seed) {
    Oracle data = new Oracle(seed, 50, 12);
    for (LinearOperator a : data.everyForm()) {
      SmoothFunction f = SmoothFunctions.logistic(a, data.labels());
      agree(
          new Problem(f, Regularizers.l1(0.03)),
          CONVEX,
          x -> Oracle.l1Violation(x, data.logisticGradient(x), 0.03));
      agree(
          new Problem(f, Regularizers.none()),
          CONVEX + " damped-newton regularized-newton semismooth-newton",
          x -> Oracle.l1Violation(x, data.logisticGradient(x), 0));
    }
  }

  @Property(seed = "12", tries = 10)
  void l0l2(@ForAll long seed, @ForAll boolean withRidge) {
    Oracle data = new Oracle(seed, 12, 30);
    double ridge = withRidge ? 0.05 : 0;
    for (LinearOperator a : data.everyForm()) {
      checkL0(SmoothFunctions.leastSquares(a, data.b, ridge), x -> data.squaresGradient(x, ridge));
    }
  }

  @Property(seed = "13", tries = 10)
  void studentT(@ForAll long seed) {
    Oracle data = new Oracle(seed, 30, 10);
    for (LinearOperator a : data.everyForm()) {
      checkL0(
          SmoothFunctions.studentT(a, data.b, 0.5),
          x -> data.gradient(x, r -> 2 * r / (0.5 + r * r)));
    }
  }

  @Property(seed = "14", tries = 10)
  void minimaxConcave(@ForAll long seed) {
    Oracle data = new Oracle(seed, 30, 12);
    for (LinearOperator a : data.everyForm()) {
      Problem problem =
          new Problem(SmoothFunctions.leastSquares(a, data.b), Regularizers.mcp(2, 0.2));
      for (Result result : solveAll(problem, GENERAL)) {
        double[] x = result.x();
        // MCP is mu |x| plus a smooth concave term.
        double[] gradient = data.squaresGradient(x, 0);
        Arrays.setAll(
            gradient, j -> gradient[j] - Math.signum(x[j]) * Math.min(2, Math.abs(x[j]) / 0.2));
        assertThat(Oracle.l1Violation(x, gradient, 2))
            .isLessThan(2 * TOLERANCE * problem.smooth().lipschitz());
      }
    }
  }

  @Test
  void theMaxEnvelopeIsLeastAtMinusOneOverN() {
    Problem problem = new Problem(SmoothFunctions.maxEnvelope(40, 0.5), Regularizers.none());
    for (Result result :
        solveAll(problem, CONVEX + " damped-newton regularized-newton semismooth-newton")) {
      assertThat(result.x()).containsExactly(Oracle.filled(40, -1.0 / 40), within(1e-8));
    }
  }

  @Test
  void anyDirectionsAndAnyBoundedHessianLeadToTheSolution() {
    Oracle data = new Oracle(15, 40, 10);
    Problem problem =
        new Problem(SmoothFunctions.logistic(data.dense(), data.labels()), Regularizers.l1(0.02));
    Random random = new Random(1);
    Solver noisy =
        Solvers.lineSearch((x, v, out) -> Arrays.setAll(out, j -> random.nextGaussian() * v[j]));
    Solver crude =
        Solvers.proximalNewton(0.5, x -> (v, out) -> Arrays.setAll(out, j -> 0.3 * v[j]));
    for (Solver solver : List.of(noisy, crude)) {
      Result result = solver.solve(problem);
      assertThat(result.status()).isEqualTo(Status.CONVERGED);
      assertThat(Oracle.l1Violation(result.x(), data.logisticGradient(result.x()), 0.02))
          .isLessThan(2e-6);
    }
  }

  private static void checkL0(SmoothFunction f, Function<double[], double[]> gradient) {
    for (Result result : solveAll(new Problem(f, Regularizers.l0(0.02)), GENERAL)) {
      double[] x = result.x();
      assertThat(Oracle.l0Residual(x, gradient.apply(x), 0.02, 0.95 / f.lipschitz()))
          .isLessThan(2 * TOLERANCE);
    }
  }

  private static void agree(Problem problem, String solvers, ToDoubleFunction<double[]> violation) {
    Result reference =
        Solvers.recommended(problem).solve(problem, new double[problem.dimension()], TIGHT);
    assertThat(reference.status()).isEqualTo(Status.CONVERGED);
    for (Result result : solveAll(problem, solvers)) {
      assertThat(violation.applyAsDouble(result.x()))
          .isLessThan(2 * TOLERANCE * Math.max(1, problem.smooth().lipschitz()));
      assertThat(result.objective()).isCloseTo(reference.objective(), within(1e-9));
    }
  }

  private static List<Result> solveAll(Problem problem, String solvers) {
    List<Result> results = new ArrayList<>();
    for (String name : solvers.split(" ")) {
      double[] start = Oracle.gaussian(new Random(2), problem.dimension());
      Result result = Solvers.named(name).solve(problem, start, TIGHT);
      assertThat(start).as(name).isEqualTo(Oracle.gaussian(new Random(2), problem.dimension()));
      assertThat(result.status()).as(name).isEqualTo(Status.CONVERGED);
      assertThat(result.objective())
          .as(name)
          .isCloseTo(problem.objective(result.x()), within(1e-10));
      results.add(result);
    }
    return results;
  }
}
