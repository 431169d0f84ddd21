package org.acutance.cli.internal.solve;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.acutance.batch.internal.Guard;
import org.acutance.cli.internal.Arguments;
import org.acutance.cli.internal.Command;
import org.acutance.cli.internal.Console;
import org.acutance.cli.internal.ExitCode;
import org.acutance.cli.internal.solve.Task.Answer;
import org.acutance.io.internal.AtomicFile;
import org.acutance.linalg.Threads;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Fit;
import org.acutance.optim.Progress;
import org.acutance.optim.Result;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Report;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance solve}: runs a solver on a table. */
public final class SolveCommand implements Command {
  private static final double TOLERANCE = 1e-6;
  private static final int MAX_ITERATIONS = 10_000;

  @Override
  public CommandSpec spec() {
    return SolveFlags.spec();
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    Kind kind = Kind.named(arguments.operands().get(0));
    kind.check(arguments);
    Task task = kind == Kind.BOX_QP ? new BoxTask(arguments) : new RegressionTask(kind, arguments);
    String name = arguments.text("solver");
    Solver solver = name == null ? null : UsageException.checking(() -> Solvers.named(name));
    double tolerance = new Values(arguments).positive("tol").orElse(TOLERANCE);
    int folds = new Values(arguments).count("cv", 2).orElse(0);
    boolean manyFits = folds > 0 || arguments.has("path");
    SolverOptions options =
        options(arguments, tolerance)
            .withListener(manyFits ? pathBar(console, folds) : bar(console, tolerance));
    int threads = arguments.threads();

    Path input = Path.of(arguments.operands().get(1));
    SolveOutputs outputs =
        new SolveOutputs(arguments, new Guard().reads(input).reads(arguments.path("response")));
    Source source = new Source(input, arguments, console::warn);
    long start = System.nanoTime();
    Answer answer = Threads.limit(threads, () -> task.solve(source, solver, options));
    double seconds = (System.nanoTime() - start) * 1e-9;
    outputs.write(kind, source, answer, console);
    Path report = arguments.path("report");
    if (report != null) {
      AtomicFile.writeString(
          report,
          report(arguments, source, answer, tolerance, seconds),
          arguments.isOn("overwrite"));
    }
    summarize(kind, source, answer, arguments.isOn("intercept"), console);
    console.field("time", Numbers.duration(seconds));
    return conclude(kind, answer, message -> console.warn(input + ": " + message));
  }

  private static ExitCode conclude(Kind kind, Answer answer, Consumer<String> warnings) {
    PathResults path = answer.path();
    if (path != null && path.endsTooSoon()) {
      warnings.accept("the error still falls where the path ends, so a smaller --mu may be better");
    }
    if (answer.fit().result().status() != Status.CONVERGED) {
      warnings.accept(shortfall(answer) + kind.advice());
      return ExitCode.STOPPED_SHORT;
    }
    if (path != null && path.stoppedShort() > 0) {
      warnings.accept(
          Numbers.count(path.stoppedShort(), "fit")
              + " along the path stopped short of the tolerance");
      return ExitCode.STOPPED_SHORT;
    }
    return ExitCode.DONE;
  }

  private static SolverOptions options(Arguments arguments, double tolerance) {
    return SolverOptions.defaults()
        .withTolerance(tolerance)
        .withMaxIterations(new Values(arguments).count("max-iterations", 0).orElse(MAX_ITERATIONS))
        .withTimeLimit(new Values(arguments).positive("time-limit").orElse(Double.MAX_VALUE));
  }

  /** The scaled problem's residual starts near 1, so its digits measure the progress. */
  private static Consumer<Progress> bar(Console console, double tolerance) {
    return step ->
        console.progress(
            Math.min(0.99, Math.log(step.residual()) / Math.log(tolerance)),
            "iteration " + step.iteration());
  }

  /** A path has about a hundred fits, and so has each fold. */
  private static Consumer<Progress> pathBar(Console console, int folds) {
    AtomicInteger fits = new AtomicInteger();
    return step -> {
      if (step.iteration() == 0) {
        console.progress(
            Math.min(0.99, fits.incrementAndGet() / (100.0 * (folds + 1))), "fit " + fits);
      }
    };
  }

  private static String report(
      Arguments arguments, Source source, Answer answer, double tolerance, double seconds) {
    Fit fit = answer.fit();
    Result result = fit.result();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("problem", arguments.operands().get(0));
    settings.putAll(Report.settings(answer.settings()));
    settings.put("solver", fit.solver().name());
    settings.put("tol", tolerance);
    settings.put("target", source.responseName());
    for (String flag : List.of("intercept", "nonnegative", "normalize-rows", "standardize")) {
      settings.put(flag, arguments.isOn(flag));
    }
    settings.putAll(
        Report.settings(
            arguments.texts(
                List.of("ignore", "header", "decimal", "max-iterations", "time-limit"))));
    Path response = arguments.path("response");
    if (response != null) {
      settings.put("response", response.toAbsolutePath());
    }
    Map<String, Object> run = new LinkedHashMap<>();
    run.put("solver", fit.solver().name());
    run.put("status", result.status().label());
    run.put("iterations", result.iterations());
    // Solvers read a stored matrix by columns, and most never form a whole product.
    run.put("operatorApplications", Double.NaN);
    run.put("seconds", seconds);
    run.put("objective", result.objective());
    run.put("residual", result.residual());
    run.put("dataResidual", Double.NaN);
    run.put("nonzeros", Vectors.countNonzeros(result.x()));
    run.put("dualityGap", fit.dualityGap().orElse(Double.NaN));
    run.putAll(answer.figures());
    Map<String, Object> report = Report.start("solve", Map.of(), List.of(source.file.toString()));
    report.put("settings", settings);
    report.put("runs", List.of(run));
    return Json.of(report);
  }

  private static void summarize(
      Kind kind, Source source, Answer answer, boolean intercept, Console console) {
    Fit fit = answer.fit();
    Result result = fit.result();
    console.field(
        "data",
        "%s, %s, response '%s'"
            .formatted(
                Numbers.count(source.table.rows(), "row"),
                Numbers.count(result.x().length, "feature"),
                source.responseName()));
    console.field(
        "problem",
        answer.settings().entrySet().stream()
            .map(setting -> ", " + setting.getKey() + " " + setting.getValue())
            .collect(Collectors.joining("", kind.label(), "")));
    console.field("solver", fit.solver().name());
    console.field("status", result.status().label());
    console.field("iterations", Integer.toString(result.iterations()));
    console.field("objective", Numbers.significant(result.objective(), 10));
    fit.dualityGap().ifPresent(gap -> console.field("duality gap", Numbers.significant(gap, 2)));
    console.field("nonzeros", Integer.toString(Vectors.countNonzeros(result.x())));
    if (intercept) {
      console.field("intercept", Numbers.significant(fit.intercept(), 6));
    }
    answer
        .figures()
        .forEach(
            (key, figure) ->
                console.field(
                    key.replaceAll("([A-Z])", " $1").toLowerCase(Locale.ROOT),
                    figure instanceof Number number
                        ? Numbers.significant(number.doubleValue(), 6)
                        : figure.toString()));
  }

  private static String shortfall(Answer answer) {
    Fit fit = answer.fit();
    if (fit.hasNoMinimizer()) {
      boolean counts =
          fit.mu() > 0
              || !answer.settings().containsKey("mu")
              || "l0".equals(answer.settings().get("penalty"));
      return "the classes are separable, so no coefficients are best: give "
          + (counts ? "--mu2" : "--mu")
          + " above 0";
    }
    if (!Double.isFinite(Vectors.maxAbs(fit.result().x()))) {
      return "the coefficients overflow: the problem has no minimum, or the data needs other units";
    }
    return "%s stopped short of its tolerance (%s)"
        .formatted(fit.solver(), fit.result().status().label());
  }
}
