package org.acutance.cli.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.acutance.batch.internal.Failures;
import org.acutance.batch.internal.LocalRunner;
import org.acutance.cli.internal.solve.PredictCommand;
import org.acutance.cli.internal.solve.ReproduceCommand;
import org.acutance.cli.internal.solve.SolveCommand;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Report;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the command that a command line names, runs it, and turns failures into one line. */
public final class Commands {
  private static final List<String> NAMES =
      List.of(
          "deblur",
          "degrade",
          "compare",
          "psf",
          "info",
          "solve",
          "predict",
          "reproduce",
          "completion");

  private Commands() {}

  /** Runs a whole command line, and returns the exit code. */
  public static int run(String[] args, Console console) {
    if (args.length == 0) {
      console.err().print(parser(overview()).getUsageMessage());
      console.err().flush();
      return ExitCode.USAGE.number();
    }
    boolean help = args[0].equals("help");
    if (help) {
      return run(
          args.length > 1 ? new String[] {args[1], "--help"} : new String[] {"--help"}, console);
    }
    // Only the command that is called is built, since start-up is much of a small job's time.
    return NAMES.contains(args[0])
        ? run(named(args[0]), Arrays.copyOfRange(args, 1, args.length), console)
        : run(new Overview(), args, console);
  }

  /** Runs one command on the arguments that follow its name, and returns the exit code. */
  public static int run(Command command, String[] args, Console console) {
    CommandSpec spec = command.spec();
    if (!spec.name().startsWith("acutance")) {
      spec.name("acutance " + spec.name());
    }
    try {
      CommandLine parser = parser(spec);
      ParseResult parsed = parser.parseArgs(args);
      if (parsed.isUsageHelpRequested()) {
        console.print(parser.getUsageMessage());
      } else if (parsed.isVersionHelpRequested()) {
        console.println(Report.application());
      } else {
        return command.run(new Arguments(parsed), console).number();
      }
      return ExitCode.DONE.number();
    } catch (ParameterException e) {
      console.error(describe(e) + " (see '" + spec.name() + " --help')");
      return ExitCode.USAGE.number();
    } catch (UsageException e) {
      console.error(Failures.describe(e));
      return ExitCode.USAGE.number();
    } catch (RuntimeException | Error e) {
      console.error(Failures.describe(e));
      if (Boolean.getBoolean("acutance.debug")) {
        e.printStackTrace(console.err());
      }
      return ExitCode.FAILED.number();
    } finally {
      console.hideProgress();
    }
  }

  /** The program with all its commands, for help and completion. */
  static CommandSpec overview() {
    CommandSpec spec =
        Flags.command(
            "acutance",
            "COMMAND [OPTIONS]",
            "Takes the blur out of pictures and microscope stacks.",
            """
            acutance deblur photo.png --gaussian 1.6 -o sharp.png
            acutance deblur stacks/ --psf psf.tif -o restored/
            acutance deblur --help
            """);
    spec.usageMessage()
        .exitCodeListHeading("%nExit codes:%n")
        .exitCodeList(
            CommandLine.Model.UsageMessageSpec.keyValuesMap(
                "0:Done.",
                "1:An input or an output failed.",
                "2:Wrong usage.",
                "3:Written, but a solver stopped short of its tolerance."));
    for (String name : NAMES) {
      spec.addSubcommand(name, named(name).spec());
    }
    return spec;
  }

  private static Command named(String name) {
    return switch (name) {
      case "deblur" -> new DeblurCommand(new LocalRunner());
      case "degrade" -> new DegradeCommand();
      case "compare" -> new CompareCommand();
      case "psf" -> new PsfCommand();
      case "info" -> new InfoCommand();
      case "solve" -> new SolveCommand();
      case "predict" -> new PredictCommand();
      case "reproduce" -> new ReproduceCommand();
      case "completion" -> new CompletionCommand();
      default -> throw new IllegalStateException("no command " + name);
    };
  }

  private static CommandLine parser(CommandSpec spec) {
    // A name that starts with @ is a file like any other.
    return new CommandLine(spec).setExpandAtFiles(false);
  }

  private static String describe(ParameterException e) {
    String message = String.valueOf(e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched) {
      String word = "'" + unmatched.getUnmatched().get(0) + "'";
      boolean commandExpected = !e.getCommandLine().getSubcommands().isEmpty();
      List<String> near = unmatched.getSuggestions();
      return (unmatched.isUnknownOption()
              ? "unknown option "
              : commandExpected ? "unknown command " : "unexpected argument ")
          + word
          + (near.isEmpty() ? "" : "; did you mean " + String.join(" or ", near) + "?");
    }
    return message.substring(0, 1).toLowerCase(Locale.ROOT) + message.substring(1);
  }

  /** What runs when the first argument is no command. */
  private static final class Overview implements Command {
    @Override
    public CommandSpec spec() {
      return overview();
    }

    @Override
    public ExitCode run(Arguments arguments, Console console) {
      throw new UsageException("start with a command: " + String.join(", ", NAMES));
    }
  }
}
