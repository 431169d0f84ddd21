package org.acutance.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoublePredicate;
import java.util.function.Supplier;
import org.acutance.experiment.internal.suites.Instances;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.io.table.DataTable;
import org.acutance.linalg.Threads;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Problem;
import org.acutance.optim.Regression;
import org.acutance.optim.Regularizers;
import org.acutance.optim.Result;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.report.internal.Table;

/**
 * Times the default solver against LIBLINEAR on l1 logistic regression, and against FISTA on a
 * square Lasso. Each side starts from data in memory, and stops as early as it can with an
 * objective within 1e-6 of the least, in relative terms. All runs are on one thread.
 */
final class RegressionBenchmark {
  private static final List<String> FILES =
      List.of("colon-cancer.gz", "leu.gz", "duke.gz", "news20-1to10-vs-11to20.gz");
  private static final Shape TALL = new Shape(10_000, 100, 0.8, true);
  private static final double LOGISTIC_MU = 1e-4;
  private static final double LASSO_MU = 1e-3;
  private static final int LASSO_SIDE = 2000;
  private static final double ACCURACY = 1e-6;
  private static final double SECONDS_OF_REPEATS = 3;

  /** FISTA is cut off at this multiple of our time, and its ratio is then a lower bound. */
  private static final double PATIENCE = 30;

  private final Table table =
      new Table(List.of("problem", "rival", "ourSeconds", "rivalSeconds", "ratio", "note"));

  private RegressionBenchmark() {}

  /** A row for each problem. A ratio above 1 means that Acutance is the faster. */
  static Table measure(Path folder) {
    return Threads.limit(1, () -> new RegressionBenchmark().run(folder));
  }

  private Table run(Path folder) {
    for (String name : FILES) {
      if (Files.exists(folder.resolve(name))) {
        logistic(name, read(folder.resolve(name)), LOGISTIC_MU);
      } else {
        table.addRow(name, "liblinear", null, null, null, "skipped: not in " + folder);
      }
    }
    Data tall = TALL.draw();
    for (double share : List.of(0.1, 0.01)) {
      logistic(
          TALL + ", mu " + share + " of the greatest",
          tall,
          share * TALL.regression(tall).greatestMu());
    }
    lasso();
    return table;
  }

  private static Data read(Path file) {
    DataTable data = DataTable.read(file);
    int last = data.names().size() - 1;
    return new Data(
        ColumnMatrix.required(data.matrixWithout(last)).withUnitRows(),
        data.classes(last).labels());
  }

  private void logistic(String name, Data data, double mu) {
    ColumnMatrix a = data.a();
    double[] labels = data.b();
    Problem problem = new Problem(SmoothFunctions.logistic(a, labels), Regularizers.l1(mu));
    DoubleFunction<double[]> ours =
        tolerance -> Regression.logistic(a, labels, mu).solve(to(tolerance)).result().x();
    Liblinear liblinear = new Liblinear(a, labels);
    DoubleFunction<double[]> rival = tolerance -> liblinear.solve(mu, tolerance);
    double target = (1 + ACCURACY) * problem.objective(ours.apply(1e-10));
    double ourTolerance = loosest(tried -> problem.objective(ours.apply(tried)) <= target);
    double rivalTolerance = loosest(tried -> problem.objective(rival.apply(tried)) <= target);
    double ourSeconds = best(() -> ours.apply(ourTolerance));
    double rivalSeconds = best(() -> rival.apply(rivalTolerance));
    table.addRow(name, "liblinear", ourSeconds, rivalSeconds, rivalSeconds / ourSeconds, "");
  }

  private void lasso() {
    Data data = new Instances(1).regression(LASSO_SIDE, LASSO_SIDE);
    Regression lasso = Regression.lasso(data.a(), data.b(), LASSO_MU);
    double target = (1 + ACCURACY) * lasso.solve(to(1e-9)).result().objective();
    double ourSeconds = best(() -> lasso.solve(to(ACCURACY)));
    Problem problem =
        new Problem(SmoothFunctions.leastSquares(data.a(), data.b()), Regularizers.l1(LASSO_MU));
    // FISTA's envelope bounds the objective of its answer, and costs it nothing.
    boolean[] reached = {false};
    SolverOptions options =
        to(0)
            .withMaxIterations(Integer.MAX_VALUE)
            .withTimeLimit(PATIENCE * ourSeconds)
            .withListener(progress -> reached[0] = progress.merit() <= target)
            .withCancellation(() -> reached[0]);
    Result fista = Solvers.fista().solve(problem, Vectors.filled(LASSO_SIDE, 0), options);
    table.addRow(
        "lasso " + LASSO_SIDE + "x" + LASSO_SIDE,
        "fista",
        ourSeconds,
        fista.seconds(),
        fista.seconds() / ourSeconds,
        reached[0] ? "" : "at least: FISTA was cut off at " + fista.objective() / target + " x");
  }

  /** The loosest of the tolerances 0.1, 0.05, 0.025, ... that reaches the target. */
  static double loosest(DoublePredicate reachesTarget) {
    for (double tolerance = 0.1; tolerance > 1e-12; tolerance /= 2) {
      if (reachesTarget.test(tolerance)) {
        return tolerance;
      }
    }
    throw new IllegalStateException("no tolerance reaches the target");
  }

  /** The least time of several runs, the first of which let Java compile the code. */
  static double best(Supplier<?> work) {
    double best = Double.POSITIVE_INFINITY;
    double total = 0;
    for (int runs = 0; runs < 3 || total < SECONDS_OF_REPEATS; runs++) {
      long start = System.nanoTime();
      work.get();
      double seconds = (System.nanoTime() - start) * 1e-9;
      best = Math.min(best, seconds);
      total += seconds;
    }
    return best;
  }

  static SolverOptions to(double tolerance) {
    return SolverOptions.defaults().withTolerance(tolerance);
  }
}
