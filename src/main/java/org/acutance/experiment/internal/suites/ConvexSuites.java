package org.acutance.experiment.internal.suites;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizer;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;

/** The experiments of the paper on GDNM and GRNM. */
final class ConvexSuites {
  private static final String PAPER =
      "Khanh, Mordukhovich, Phat and Tran, \"Globally Convergent Coderivative-Based Generalized Newton Methods in Nonsmooth Optimization\"";
  private static final double TOLERANCE = 1e-6;
  private static final double LEAST_CHANGE = 1e-9;
  private static final double LASSO_MU = 1e-3;

  private record Shape(int rows, int columns, boolean unitColumns) {}

  private static final List<Shape> QUICK_LASSOS =
      List.of(
          new Shape(40, 80, false),
          new Shape(100, 100, false),
          new Shape(100, 100, true),
          new Shape(800, 400, false),
          new Shape(800, 400, true));
  private static final List<Shape> FULL_LASSOS =
      List.of(
          new Shape(400, 800, false),
          new Shape(4000, 8000, false),
          new Shape(2000, 2000, false),
          new Shape(4000, 4000, false),
          new Shape(2000, 2000, true),
          new Shape(4000, 4000, true),
          new Shape(800, 400, false),
          new Shape(8000, 4000, false),
          new Shape(800, 400, true),
          new Shape(8000, 4000, true));

  private record Program(String name, double scale, boolean inner) {}

  private static final List<Program> PROGRAMS =
      List.of(
          new Program("plain", 1, false),
          new Program("flat", 1e-7, false),
          new Program("inner", 1, true));

  private ConvexSuites() {}

  static Suite maxEnvelope(boolean full, long seed) {
    List<Case> cases = new ArrayList<>();
    for (int n = 200; n <= (full ? 2000 : 800); n += 200) {
      int size = n;
      cases.add(Case.of(() -> envelope(seed, size), "n", n));
    }
    return new Suite(
        "max-envelope",
        PAPER + ", section 6.1",
        "The Moreau envelope of max(x), plus |x|^2 / 2. From a Gaussian x, to a gradient of 1e-6. The error is the distance to the solution, x_i = -1 / n.",
        Entrant.all(
            Solvers.dampedNewton(), Solvers.regularizedNewton(), Solvers.semismoothNewton()),
        cases);
  }

  static Suite lasso(boolean full, long seed) {
    List<Case> cases = new ArrayList<>();
    for (Shape shape : full ? FULL_LASSOS : QUICK_LASSOS) {
      String columns = shape.unitColumns() ? "unit" : "gaussian";
      cases.add(
          Case.of(
              () -> lassoOf(seed, shape),
              "m",
              shape.rows(),
              "n",
              shape.columns(),
              "columns",
              columns));
    }
    return new Suite(
        "lasso",
        PAPER + ", section 6.2",
        "|Ax - b|^2 / 2 + |x|_1 / 1000, with Gaussian A of m rows and n columns. From zero, to a relative KKT residual of 1e-6.",
        Entrant.all(
            Solvers.ssnal(), Solvers.fista(), Solvers.admm(), Solvers.grnm(), Solvers.gdnm()),
        cases);
  }

  static Suite boxProgram(boolean full, long seed) {
    List<Case> cases = new ArrayList<>();
    for (Program program : PROGRAMS) {
      for (int n : full ? List.of(200, 500, 2000, 5000) : List.of(200, 500)) {
        cases.add(Case.of(() -> box(seed, n, program), "program", program.name(), "n", n));
      }
    }
    return new Suite(
        "box-qp",
        PAPER + ", section 6.3",
        "x'Qx / 2 + c'x within bounds, with Q = C'C (flat: over 1e7) and uniform C, c and bounds. From all ones, until a step changes the objective by 1e-9 of itself, as in the paper. Its programs end on the lower bounds, so 'inner' takes a c that pulls inwards, and runs to a projected gradient of 1e-6.",
        Entrant.all(Solvers.gdnm(), Solvers.grnm(), Solvers.trustRegionReflective()),
        cases);
  }

  private static Contest envelope(long seed, int n) {
    return ProblemContest.onProxResidual(
        () -> new Problem(SmoothFunctions.maxEnvelope(n, 0.5), Regularizers.none()),
        new Instances(seed).gaussian(n),
        TOLERANCE,
        x -> Map.of("error", Vectors.norm(Arrays.stream(x).map(v -> v + 1.0 / n).toArray())));
  }

  private static Contest box(long seed, int n, Program program) {
    Supplier<Problem> problem = new Instances(seed).boxProgram(n, program.scale(), program.inner());
    Regularizer box = problem.get().regularizer();
    // The paper's programs end on their lower bounds, where one projected step from almost any
    // iterate lands. Its own rule judges the iterates themselves.
    SolverOptions stop =
        program.inner()
            ? ProblemContest.to(TOLERANCE).withResidual(problem.get()::residual)
            : ProblemContest.to(LEAST_CHANGE).withChangeAsResidual();
    return new ProblemContest(
        problem,
        Vectors.filled(n, 1),
        stop,
        x ->
            Map.of(
                "onBounds",
                IntStream.range(0, n)
                    .filter(i -> box.curvature(i, x[i]) == Regularizer.PINNED)
                    .count()));
  }

  private static Contest lassoOf(long seed, Shape shape) {
    Instances instances = new Instances(seed);
    Data data =
        shape.unitColumns()
            ? instances.normalizedRegression(shape.rows(), shape.columns())
            : instances.regression(shape.rows(), shape.columns());
    Supplier<Problem> problem =
        () ->
            new Problem(
                SmoothFunctions.leastSquares(data.a(), data.b()), Regularizers.l1(LASSO_MU));
    Problem judge = problem.get();
    return new ProblemContest(
        problem,
        new double[shape.columns()],
        ProblemContest.to(TOLERANCE)
            .withResidual(x -> judge.residual(x) / (1 + Vectors.norm(x) + data.misfit(x))),
        data::figures);
  }
}
