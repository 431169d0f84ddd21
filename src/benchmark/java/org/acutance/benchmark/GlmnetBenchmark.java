package org.acutance.benchmark;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.linalg.Threads;
import org.acutance.optim.Fit;
import org.acutance.optim.Regression;
import org.acutance.optim.SolverOptions;
import org.acutance.report.internal.Table;

/**
 * Times single fits and paths of 100 weights against R's glmnet, on one thread. Each side starts
 * from data in memory, and takes its loosest tolerance that brings every objective within 1e-6 of
 * the least, in relative terms.
 */
final class GlmnetBenchmark {
  private static final List<Shape> SHAPES =
      List.of(
          new Shape(10_000, 100, 0, false),
          new Shape(5000, 200, 0.8, false),
          new Shape(200, 5000, 0, false),
          new Shape(200, 5000, 0.8, false),
          new Shape(5000, 100, 0.8, true),
          new Shape(200, 5000, 0, true));

  /** The weights of the single fits, as shares of the least that gives no features. */
  private static final List<Double> SHARES = List.of(0.1, 0.01);

  private static final double ACCURACY = 1e-6;
  private static final String SCRIPT = "scripts/time-glmnet.R";

  private final Table table =
      new Table(List.of("problem", "mu", "ourSeconds", "glmnetSeconds", "ratio"));

  private GlmnetBenchmark() {}

  /** A row for each problem. A ratio above 1 means that Acutance is the faster. */
  static Table measure() throws IOException, InterruptedException {
    GlmnetBenchmark benchmark = new GlmnetBenchmark();
    for (Shape shape : SHAPES) {
      Data data = shape.draw();
      Regression regression = shape.regression(data).withIntercept();
      for (double share : SHARES) {
        Regression single = regression.withMu(share * regression.greatestMu());
        benchmark.race(
            shape, data, share + " of the greatest", options -> List.of(single.solve(options)));
      }
      benchmark.race(shape, data, "path of 100", regression::path);
    }
    return benchmark.table;
  }

  private void race(Shape shape, Data data, String label, Function<SolverOptions, List<Fit>> ours)
      throws IOException, InterruptedException {
    DoubleFunction<List<Fit>> run =
        tolerance -> Threads.limit(1, () -> ours.apply(RegressionBenchmark.to(tolerance)));
    List<Fit> exact = run.apply(1e-10);
    double[] targets =
        exact.stream().mapToDouble(fit -> (1 + ACCURACY) * fit.result().objective()).toArray();
    double tolerance =
        RegressionBenchmark.loosest(
            tried -> {
              List<Fit> fits = run.apply(tried);
              return IntStream.range(0, targets.length)
                  .allMatch(k -> fits.get(k).result().objective() <= targets[k]);
            });
    double ourSeconds = RegressionBenchmark.best(() -> run.apply(tolerance));
    double rivalSeconds =
        glmnet(shape, data, exact.stream().mapToDouble(Fit::mu).toArray(), targets);
    table.addRow(shape, label, ourSeconds, rivalSeconds, rivalSeconds / ourSeconds);
  }

  private static double glmnet(Shape shape, Data data, double[] mus, double[] targets)
      throws IOException, InterruptedException {
    Process r =
        new ProcessBuilder("Rscript", SCRIPT)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(r.getOutputStream()))) {
      write(out, shape.rows(), shape.columns(), mus.length, shape.logistic() ? 1 : 0);
      for (int j = 0; j < shape.columns(); j++) {
        write(out, data.a().column(j));
      }
      write(out, data.b());
      write(out, mus);
      write(out, targets);
    }
    String seconds = new String(r.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (r.waitFor() != 0) {
      throw new IOException(SCRIPT + " failed: it needs Debian's r-cran-glmnet");
    }
    return Double.parseDouble(seconds);
  }

  private static void write(DataOutputStream out, double... values) throws IOException {
    for (double value : values) {
      out.writeDouble(value);
    }
  }
}
