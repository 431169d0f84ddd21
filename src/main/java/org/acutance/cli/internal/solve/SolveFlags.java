package org.acutance.cli.internal.solve;

import static org.acutance.cli.internal.Flags.choice;
import static org.acutance.cli.internal.Flags.toggle;
import static org.acutance.cli.internal.Flags.value;

import java.io.File;
import java.util.List;
import org.acutance.cli.internal.Flags;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** The help and the flags of {@code solve}. */
final class SolveFlags {
  static final String FORMATS = "CSV, TSV, LIBSVM or Matrix Market, plain or packed with gzip.";

  private SolveFlags() {}

  static CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "solve",
            "PROBLEM DATA -o FILE.csv [OPTIONS]",
            """
            Fit a sparse regression, or solve a quadratic program, from a table.
            With features A and response b, the problems minimize
              lasso      |Ax - b|^2 / 2 + mu |x|_1
              l0l2       |Ax - b|^2 / 2 + mu |x|_0 + mu2 |x|^2
              student-t  the sum of log(1 + (Ax - b)^2 / nu), + mu |x|_0
              logistic   the mean of log(1 + exp(-b Ax)), + mu |x|_1, for two classes b
              box-qp     x'Ax / 2 + b'x within bounds
            """,
            """
            acutance solve lasso diabetes.csv --mu 5000 --intercept -o coefficients.csv
            acutance solve lasso diabetes.csv --intercept --standardize --cv 10 --path path.csv -o fit.csv
            acutance solve logistic news20.gz --mu 1e-4 --normalize-rows -o weights.csv
            acutance solve student-t sales.csv --target price --ignore id --intercept -o fit.csv
            acutance solve box-qp q.mtx --response c.mtx --lower 0 --upper 1 -o x.csv
            """);
    spec.addPositional(word("PROBLEM", Kind.labels()));
    spec.addPositional(operand(1, "DATA", FORMATS));
    spec.addOption(Flags.output("FILE.csv", "The coefficients, with a row for each feature."));
    addProblem(spec);
    addChoice(spec);
    addData(spec);
    Flags.section(
        spec,
        "The solver:",
        choice("solver", "NAME", Values.solverNames(), "The default suits the problem."),
        value("tol", "X", "The relative accuracy (default 1e-6)."),
        value("max-iterations", "N", "Stop after so many steps (default 10000)."),
        value("time-limit", "SECONDS", "Stop after so long (default: never)."),
        Flags.threads());
    Flags.section(
        spec,
        "The output:",
        Flags.file("report", "FILE.json", "Record the settings and the figures of the run."),
        Flags.overwrite());
    return spec;
  }

  /** A first operand that is one of a few words. */
  static PositionalParamSpec word(String label, List<String> choices) {
    return PositionalParamSpec.builder()
        .paramLabel(label)
        .index("0")
        .required(true)
        .type(String.class)
        .completionCandidates(choices)
        .description("One of " + String.join(", ", choices) + ".")
        .build();
  }

  static PositionalParamSpec operand(int index, String label, String help) {
    return PositionalParamSpec.builder()
        .paramLabel(label)
        .index(Integer.toString(index))
        .required(true)
        .type(File.class)
        .description(help)
        .build();
  }

  static OptionSpec header() {
    return choice(
        "header", "WORD", List.of("yes", "no"), "Whether the first row holds names, if in doubt.");
  }

  static OptionSpec decimal() {
    return choice("decimal", "MARK", List.of("point", "comma"), "The decimal mark, if in doubt.");
  }

  private static void addChoice(CommandSpec spec) {
    Flags.section(
        spec,
        "If you do not know mu:",
        value("cv", "FOLDS", "Choose it by cross-validation, and plot the errors."),
        value("seed", "N", "The seed of the folds (default 1)."),
        Flags.file(
            "path", "FILE.csv", "Write the fits at up to 100 weights, and plot them in FILE.png."),
        value(
            "features", "K", "Seek the best K features, with no penalty on their number or size."));
  }

  private static void addProblem(CommandSpec spec) {
    Flags.section(
        spec,
        "The problem:",
        value("mu", "X", "The weight of sparsity (default: from the data; the summary shows it)."),
        value("mu2", "X", "Adds mu2 |x|^2 to any regression (default 0)."),
        value("nu", "X", "student-t: the square of a typical error (default 1)."),
        choice("penalty", "NORM", List.of("l1", "l0"), "logistic: what mu weighs (default l1)."),
        toggle("standardize", "Penalize as if each feature had a standard deviation of 1."),
        toggle("intercept", "Fit a constant term, which is not penalized."),
        toggle("nonnegative", "Allow no negative coefficient."),
        value("lower", "X", "box-qp: a lower bound on every unknown."),
        value("upper", "X", "box-qp: an upper bound on every unknown."),
        value(
            "bounds",
            "COLUMN,COLUMN",
            "box-qp: each unknown's own bounds (default: the columns named lower and upper)."));
  }

  private static void addData(CommandSpec spec) {
    Flags.section(
        spec,
        "The data:",
        value("target", "COLUMN", "The response, by name or by number from 1 (default: the last)."),
        Flags.file("response", "FILE", "Take the response from another file."),
        value("ignore", "COLUMN,...", "Columns that are not features."),
        value("weights", "COLUMN", "How many times each row counts."),
        value("positive", "CLASS", "logistic: the class that positive coefficients speak for."),
        toggle("normalize-rows", "Scale each row of features to length 1."),
        header(),
        decimal());
  }
}
