package org.acutance.cli.internal.solve;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.acutance.batch.internal.Guard;
import org.acutance.cli.internal.Arguments;
import org.acutance.cli.internal.Command;
import org.acutance.cli.internal.Console;
import org.acutance.cli.internal.ExitCode;
import org.acutance.cli.internal.Flags;
import org.acutance.io.FileException;
import org.acutance.io.internal.AtomicFile;
import org.acutance.io.table.DataTable;
import org.acutance.io.table.Dialect;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Numbers;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance predict}: applies a fit of {@code solve} to other rows. */
public final class PredictCommand implements Command {
  private static final List<String> REGRESSIONS =
      Kind.labels().stream().filter(label -> !label.equals(Kind.BOX_QP.label())).toList();

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "predict",
            "MODEL.csv DATA -o FILE.csv [OPTIONS]",
            "Apply a fit of solve to the rows of a table.\n"
                + "Columns are matched by name. If the response is there, the predictions are scored.",
            """
            acutance predict coefficients.csv new-patients.csv -o predictions.csv
            """);
    spec.addPositional(SolveFlags.operand(0, "MODEL.csv", "The coefficients that solve wrote."));
    spec.addPositional(SolveFlags.operand(1, "DATA", SolveFlags.FORMATS));
    spec.addOption(
        Flags.output("FILE.csv", "A prediction for each row; for logistic also its probability."));
    Flags.section(
        spec,
        "The data:",
        Flags.value(
            "target", "COLUMN", "The response to score by (default: the one that was fitted)."),
        SolveFlags.header(),
        SolveFlags.decimal());
    Flags.section(
        spec,
        "If MODEL.csv.model.json is lost:",
        Flags.choice("problem", "NAME", REGRESSIONS, "What was fitted."),
        Flags.toggle("normalize-rows", "The fit had this flag."));
    Flags.section(spec, "The output:", Flags.overwrite());
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    Path model = Path.of(arguments.operands().get(0));
    Path data = Path.of(arguments.operands().get(1));
    Path output = arguments.output();
    Dialect dialect = Source.dialect(arguments);
    new Guard().reads(List.of(model, ModelNote.beside(model), data)).writes(output);
    AtomicFile.check(output, arguments.isOn("overwrite"));
    boolean noted = Files.exists(ModelNote.beside(model));
    ModelNote note = noted ? stored(model, arguments) : stated(arguments);
    Coefficients coefficients = new Coefficients(model, note.intercept());
    if (!noted && !arguments.has("problem")) {
      console.warn(
          ModelNote.beside(model)
              + " is missing, so the model is taken for a linear one (see --problem)");
    }
    DataTable table = Source.read(data, dialect, console::warn);
    String given = arguments.text("target");
    int target =
        given == null
            ? findTarget(table, note, coefficients, noted)
            : UsageException.checking(() -> table.indexOf(given));
    Predictions predictions =
        new Predictions(note, coefficients.predict(data, table, note.unitRows()));
    AtomicFile.writeString(output, predictions.table().toCsv(), arguments.isOn("overwrite"));
    console.println(data + " -> " + output);
    console.field("rows", Integer.toString(table.rows()));
    if (target >= 0) {
      score(predictions, table, target, console);
    }
    return ExitCode.DONE;
  }

  private static ModelNote stored(Path model, Arguments arguments) {
    Path file = ModelNote.beside(model);
    ModelNote note = ModelNote.read(file);
    if (note.kind() == Kind.BOX_QP) {
      throw new FileException(model, "is the answer of box-qp, and not a regression");
    }
    String problem = arguments.text("problem");
    if ((problem != null && !problem.equals(note.kind().label()))
        || (arguments.isOn("normalize-rows") && !note.unitRows())) {
      throw new UsageException(file + " says that the model was fitted otherwise");
    }
    return note;
  }

  private static ModelNote stated(Arguments arguments) {
    String problem = arguments.text("problem");
    Kind kind =
        problem == null
            ? Kind.LASSO
            : Kind.named(Values.oneOf("the problem", problem, REGRESSIONS));
    return new ModelNote(kind, null, "", "", true, arguments.isOn("normalize-rows"));
  }

  /** The response that was fitted; with no note, the last column if it is no feature; or -1. */
  private static int findTarget(
      DataTable table, ModelNote note, Coefficients model, boolean noted) {
    if (noted) {
      return note.target() == null ? -1 : table.names().lastIndexOf(note.target());
    }
    int last = table.names().size() - 1;
    return !model.hasFeature(table.names().get(last)) ? last : -1;
  }

  /** New rows often lack some responses, which is no reason to fail. */
  private static void score(Predictions predictions, DataTable table, int target, Console console) {
    try {
      Map<String, Double> scores = predictions.scores(table, target);
      console.field("response", "'" + table.names().get(target) + "'");
      scores.forEach((name, score) -> console.field(name, Numbers.significant(score, 6)));
    } catch (FileException e) {
      console.warn(e.getMessage() + ", so the predictions are not scored");
    }
  }
}
