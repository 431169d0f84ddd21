package org.acutance.cli.internal.solve;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.batch.internal.Guard;
import org.acutance.cli.internal.Arguments;
import org.acutance.cli.internal.Command;
import org.acutance.cli.internal.Console;
import org.acutance.cli.internal.ExitCode;
import org.acutance.cli.internal.Flags;
import org.acutance.experiment.internal.Sheet;
import org.acutance.experiment.internal.Timing;
import org.acutance.experiment.internal.suites.Suite;
import org.acutance.experiment.internal.suites.SuiteResults;
import org.acutance.experiment.internal.suites.Tournament;
import org.acutance.linalg.Threads;
import org.acutance.optim.Solver;
import org.acutance.options.internal.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code acutance reproduce}: runs the experiments of the papers. */
public final class ReproduceCommand implements Command {
  private static final String ALL = "all";
  private static final List<String> CHOICES =
      Stream.concat(Suite.NAMES.stream(), Stream.of(ALL)).toList();
  private static final double QUICK_LIMIT = 10;
  private static final double FULL_LIMIT = 300;
  private static final double WARM_UP = 0.3;

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "reproduce",
            "SUITE [DATA...] -o FOLDER [OPTIONS]",
            "Run an experiment of the papers that the solvers come from.\n"
                + "Open index.html in the folder to see the table and the plots.",
            """
            acutance reproduce lasso -o lasso
            acutance reproduce l0l2 --full --time-limit 60 -o l0l2
            acutance reproduce images cameraman.png -o images
            acutance reproduce logistic colon-cancer.gz leu.gz duke.gz -o genes
            acutance reproduce all -o experiments
            """);
    spec.addPositional(SolveFlags.word("SUITE", CHOICES));
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("DATA")
            .index("1..*")
            .arity("0..*")
            .required(false)
            .type(File[].class)
            .description(
                "Sharp pictures for images, or tables for logistic, in place of random data.")
            .build());
    spec.addOption(Flags.output("FOLDER", "The folder for the results."));
    Flags.section(
        spec,
        "The experiment:",
        Flags.toggle("full", "Use the paper's sizes, which can take hours."),
        Flags.value("seed", "N", "The seed of the random data (default 1)."),
        Flags.choice(
            "solver", "NAME,...", Values.solverNames(), "Solvers in place of the paper's."),
        Flags.value(
            "time-limit",
            "SECONDS",
            "For one solver on one problem (default 10; 300 with --full)."),
        Flags.value(
            "warm-up", "SECONDS", "How long each solver runs before it is timed (default 0.3)."),
        Flags.threads(),
        Flags.overwrite());
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    Values values = new Values(arguments);
    List<String> operands = arguments.operands();
    String choice = Values.oneOf("the suite", operands.get(0), CHOICES);
    List<Path> files = operands.stream().skip(1).map(Path::of).toList();
    if (choice.equals(ALL) && !files.isEmpty()) {
      throw new UsageException("all takes no files: give them to images or logistic");
    }
    boolean full = arguments.isOn("full");
    long seed = arguments.wholeNumber("seed", 1);
    int threads = arguments.threads();
    List<Solver> solvers = values.solvers();
    Tournament tournament =
        new Tournament(
            values.positive("time-limit").orElse(full ? FULL_LIMIT : QUICK_LIMIT),
            new Timing(values.nonnegative("warm-up").orElse(WARM_UP)));
    SuiteFolder.Conditions conditions =
        new SuiteFolder.Conditions(full, seed, tournament.timeLimit(), threads, files);

    Guard guard = new Guard().reads(files);
    Map<Suite, SuiteFolder> folders = new LinkedHashMap<>();
    for (String name : choice.equals(ALL) ? Suite.NAMES : List.of(choice)) {
      Path path = choice.equals(ALL) ? arguments.output().resolve(name) : arguments.output();
      SuiteFolder folder = new SuiteFolder(path, arguments.isOn("overwrite"));
      folder.check(guard);
      Suite suite =
          UsageException.checking(() -> Suite.named(name, full, seed, files, console::warn));
      folders.put(solvers.isEmpty() ? suite : suite.withSolvers(solvers), folder);
    }
    boolean stoppedShort = false;
    for (Map.Entry<Suite, SuiteFolder> entry : folders.entrySet()) {
      Suite suite = entry.getKey();
      SuiteResults results = Threads.limit(threads, () -> tournament.run(suite, console::progress));
      console.print(suite.name() + ": " + suite.description() + "\n" + results.table().toText());
      results.refusals().forEach(reason -> console.println("Refused: " + reason));
      console.println("See " + entry.getValue().write(suite, results, conditions));
      stoppedShort |= results.stoppedShort();
    }
    return conclude(stoppedShort, console);
  }

  private static ExitCode conclude(boolean stoppedShort, Console console) {
    if (!Sheet.canDrawText()) {
      console.warn("Java finds no fonts, so there is no plot: install fontconfig and a font");
    }
    if (stoppedShort) {
      console.warn("a solver stopped short of its tolerance: see the status column");
    }
    return stoppedShort ? ExitCode.STOPPED_SHORT : ExitCode.DONE;
  }
}
