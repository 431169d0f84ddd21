package org.acutance.experiment.internal.suites;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.Matrices;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.Solvers;

/** The regression experiments of the paper on GCNM. */
final class NonconvexSuites {
  static final String PAPER =
      "Khanh, Mordukhovich and Phat, \"Coderivative-Based Newton Methods in Structured Nonconvex and Nonsmooth Optimization\"";

  private static final List<Entrant> ENTRANTS =
      Entrant.all(Solvers.gcnm(), Solvers.gssn(), Solvers.zeroFpr());

  private NonconvexSuites() {}

  static Suite l0l2(boolean full, long seed) {
    List<Case> cases = new ArrayList<>();
    for (double mu2 : new double[] {0.01, 0}) {
      for (int n : full ? List.of(100, 200, 400, 800, 1600) : List.of(100, 400)) {
        for (double mu0 : new double[] {1e-2, 1e-3}) {
          cases.add(Case.of(() -> leastSquares(seed, n, mu0, mu2), "mu2", mu2, "n", n, "mu0", mu0));
        }
      }
    }
    return new Suite(
        "l0l2",
        PAPER + ", section 7.1",
        "|Ax - b|^2 / 2 + mu0 |x|_0 + mu2 |x|^2, with Gaussian A of n / 5 rows and n columns. From zero, to |x - T(x)| <= 1e-6.",
        ENTRANTS,
        cases);
  }

  static Suite studentT(boolean full, long seed) {
    List<Case> cases = new ArrayList<>();
    for (String rows : List.of("orthonormal", "gaussian")) {
      for (double mu : new double[] {1e-1, 1e-2, 1e-3}) {
        for (int n : full ? List.of(40, 80, 160, 320, 640, 1280, 2560) : List.of(80, 320)) {
          Supplier<Contest> contest = () -> spikes(seed, n, mu, rows.equals("orthonormal"));
          cases.add(Case.of(contest, "rows", rows, "mu", mu, "n", n));
        }
      }
    }
    return new Suite(
        "student-t",
        PAPER + ", section 7.2",
        "The sum of log(1 + (Ax - b)^2), plus mu |x|_0, with n / 8 noisy measurements of n / 40 spikes. From A'b, to |x - T(x)| <= 1e-4 / |A|^2.",
        ENTRANTS,
        cases);
  }

  static Suite example() {
    return new Suite(
        "example-2d",
        PAPER + ", example 7.6",
        "log(1 + (x1 + x2 - 1)^2) + |x|_0 / 10, whose least value is 0.1, at (1, 0) and (0, 1). To |x - T(x)| <= 1e-4.",
        ENTRANTS,
        List.of(
            Case.of(() -> plane(5, 5), "start", "(5, 5)"),
            Case.of(() -> plane(-5, 5), "start", "(-5, 5)")));
  }

  private static Contest leastSquares(long seed, int n, double mu0, double mu2) {
    Data data = new Instances(seed).regression(n / 5, n);
    return new ProblemContest(
        () ->
            new Problem(
                SmoothFunctions.leastSquares(data.a(), data.b(), mu2), Regularizers.l0(mu0)),
        new double[n],
        ProblemContest.to(1e-6),
        data::figures);
  }

  private static Contest spikes(long seed, int n, double mu, boolean orthonormal) {
    Data data = new Instances(seed).spikes(n, orthonormal);
    Supplier<Problem> problem =
        () -> new Problem(SmoothFunctions.studentT(data.a(), data.b(), 1), Regularizers.l0(mu));
    // The residual shrinks with the step, so a fixed tolerance would pass a far start.
    double squaredNorm = orthonormal ? 1 : problem.get().smooth().lipschitz() / 2;
    return new ProblemContest(
        problem, data.backProjection(), ProblemContest.to(1e-4 / squaredNorm), data::figures);
  }

  private static Contest plane(double... start) {
    LinearOperator sum = Matrices.dense(new double[][] {{1, 1}});
    return new ProblemContest(
        () -> new Problem(SmoothFunctions.studentT(sum, new double[] {1}, 1), Regularizers.l0(0.1)),
        start,
        ProblemContest.to(1e-4),
        x -> Map.of("x1", x[0], "x2", x[1]));
  }
}
