package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import org.acutance.report.internal.Table;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.Options;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Prints the benchmarks' tables. Arguments: the folder of test data, then the parts to run. */
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] args) throws IOException, InterruptedException, RunnerException {
    Path data = Path.of(args[0]);
    Yardstick yardstick = new Yardstick();
    System.out.printf(Locale.ROOT, "A pair takes %.1f ms.%n", 1000 * yardstick.seconds());
    for (String part : List.of(args).subList(1, args.length)) {
      Table table =
          switch (part) {
            case "kernels" -> kernels(yardstick);
            case "runs" -> new WholeRuns(yardstick).pictures();
            case "stacks" -> new WholeRuns(yardstick).stacks(data.resolve("cases"));
            case "camera" -> new WholeRuns(yardstick).cameraStacks();
            case "preview" -> PreviewBenchmark.measure(yardstick);
            case "estimate" -> EstimateBenchmark.measure();
            case "points" -> PointsBenchmark.frames();
            case "movie" -> PointsBenchmark.movies();
            case "regression" -> RegressionBenchmark.measure(data.resolve("data/regression"));
            case "glmnet" -> GlmnetBenchmark.measure();
            default -> throw new IllegalArgumentException("there is no part named " + part);
          };
      System.out.print(System.lineSeparator() + table.toText());
    }
  }

  private static Table kernels(Yardstick yardstick) throws RunnerException {
    Options options =
        new OptionsBuilder()
            .include(Operations.class.getName())
            .addProfiler(GCProfiler.class)
            .verbosity(VerboseMode.SILENT)
            .shouldFailOnError(true)
            .build();
    double pair = yardstick.seconds();
    Table table = new Table(List.of("kernel", "pairs", "bytesAllocated"));
    for (RunResult result : new Runner(options).run()) {
      table.addRow(
          result.getPrimaryResult().getLabel(),
          result.getPrimaryResult().getScore() / pair,
          Math.round(result.getSecondaryResults().get("gc.alloc.rate.norm").getScore()));
    }
    return table;
  }
}
