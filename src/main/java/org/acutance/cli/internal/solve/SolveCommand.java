package org.acutance.cli.internal.solve;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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
import org.acutance.report.internal.Table;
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
    SolverOptions options = options(arguments, tolerance).withListener(bar(console, tolerance));
    int threads = arguments.threads();

    Path input = Path.of(arguments.operands().get(1));
    Path output = arguments.output();
    Path report = arguments.path("report");
    boolean overwrite = arguments.isOn("overwrite");
    new Guard().reads(input).reads(arguments.path("response")).writes(output).writes(report);
    AtomicFile.check(output, overwrite);
    if (report != null) {
      AtomicFile.check(report, overwrite);
    }

    Source source = new Source(input, arguments, console::warn);
    Answer answer = Threads.limit(threads, () -> task.solve(source, solver, options));
    Fit fit = answer.fit();
    AtomicFile.writeString(
        output, coefficients(source, fit, arguments.isOn("intercept")).toCsv(), overwrite);
    if (report != null) {
      AtomicFile.writeString(report, report(arguments, source, answer, tolerance), overwrite);
    }
    console.println(input + " -> " + output);
    summarize(kind, source, answer, arguments.isOn("intercept"), console);
    if (fit.result().status() == Status.CONVERGED) {
      return ExitCode.DONE;
    }
    console.warn(input + ": " + shortfall(fit) + kind.advice());
    return ExitCode.STOPPED_SHORT;
  }

  private static SolverOptions options(Arguments arguments, double tolerance) {
    long iterations = arguments.wholeNumber("max-iterations", MAX_ITERATIONS);
    if (iterations < 0) {
      throw new UsageException("max-iterations must be zero or more, not " + iterations);
    }
    return SolverOptions.defaults()
        .withTolerance(tolerance)
        .withMaxIterations((int) Math.min(Integer.MAX_VALUE, iterations))
        .withTimeLimit(new Values(arguments).positive("time-limit").orElse(Double.MAX_VALUE));
  }

  /** The scaled problem's residual starts near 1, so its digits measure the progress. */
  private static Consumer<Progress> bar(Console console, double tolerance) {
    return step ->
        console.progress(
            Math.min(0.99, Math.log(step.residual()) / Math.log(tolerance)),
            "iteration " + step.iteration());
  }

  private static Table coefficients(Source source, Fit fit, boolean intercept) {
    Table table = new Table(List.of("feature", "coefficient"));
    List<String> names = source.featureNames();
    for (int j = 0; j < names.size(); j++) {
      // Adding zero turns -0.0 into 0.0.
      table.addRow(names.get(j), fit.result().x()[j] + 0.0);
    }
    return intercept ? table.addRow("intercept", fit.intercept()) : table;
  }

  private static String report(
      Arguments arguments, Source source, Answer answer, double tolerance) {
    Fit fit = answer.fit();
    Result result = fit.result();
    Map<String, Object> settings = new LinkedHashMap<>();
    settings.put("problem", arguments.operands().get(0));
    settings.putAll(Report.settings(answer.settings()));
    settings.put("solver", fit.solver().name());
    settings.put("tol", tolerance);
    settings.put("target", source.responseName());
    for (String flag : List.of("intercept", "nonnegative", "normalize-rows")) {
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
    run.put("seconds", result.seconds());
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
                    Numbers.significant(((Number) figure).doubleValue(), 6)));
    console.field("time", Numbers.duration(result.seconds()));
  }

  private static String shortfall(Fit fit) {
    if (fit.hasNoMinimizer()) {
      return "the classes are separable, so no coefficients are best: give --mu above 0";
    }
    if (!Double.isFinite(Vectors.maxAbs(fit.result().x()))) {
      return "the coefficients overflow: the problem has no minimum, or the data needs other units";
    }
    return "%s stopped short of its tolerance (%s)"
        .formatted(fit.solver(), fit.result().status().label());
  }
}
