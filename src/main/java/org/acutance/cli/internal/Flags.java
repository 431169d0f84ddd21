package org.acutance.cli.internal;

import java.io.File;
import java.util.List;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/**
 * Builds commands and their flags. They are declared in code, not by annotations, because reading
 * annotations slows start-up, and most flags are only text for a {@link Recipe}.
 */
public final class Flags {
  static final int MOST_THREADS = 1024;

  private Flags() {}

  /**
   * A command with {@code --help} and {@code --version}.
   *
   * @param description its first line also stands in the list of commands
   * @param examples one command line to a line
   */
  public static CommandSpec command(
      String name, String synopsis, String description, String examples) {
    CommandSpec spec = CommandSpec.create().name(name).interpolateVariables(false);
    spec.usageMessage()
        .width(100)
        .longOptionsMaxWidth(26)
        .sortOptions(false)
        .customSynopsis((name.equals("acutance") ? "" : "acutance ") + name + " " + synopsis)
        .descriptionHeading("%n")
        .description(description.split("\n"))
        .parameterListHeading("%n")
        .commandListHeading("%nCommands:%n")
        .footerHeading("%nExamples:%n")
        .footer(examples.indent(2).split("\n"));
    spec.parser().separator("=");
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    return spec;
  }

  /** Adds flags under a heading of their own. */
  public static void section(CommandSpec spec, String heading, OptionSpec... flags) {
    ArgGroupSpec.Builder group =
        ArgGroupSpec.builder()
            .heading("%n" + heading + "%n")
            .order(spec.argGroups().size())
            .validate(false);
    for (OptionSpec flag : flags) {
      group.addArg(flag);
    }
    spec.addArgGroup(group.build());
  }

  /** Files that follow no flag. The arity is picocli's, such as {@code 1} or {@code 1..*}. */
  public static PositionalParamSpec files(String label, String arity, String help) {
    return PositionalParamSpec.builder()
        .paramLabel(label)
        .index(arity.equals("1") ? "0" : "0..*")
        .arity(arity)
        .required(!arity.startsWith("0"))
        .type(File[].class)
        .description(help)
        .build();
  }

  public static OptionSpec value(String flag, String label, String help) {
    return builder(flag, label, help).type(String.class).build();
  }

  /** A flag whose values the shell completes. The help goes on with the list. */
  public static OptionSpec choice(String flag, String label, List<String> choices, String help) {
    return builder(flag, label, help + " One of " + String.join(", ", choices) + ".")
        .type(String.class)
        .completionCandidates(choices)
        .build();
  }

  /** A choice that may be left out, for the first. The name of a file after it is no choice. */
  static OptionSpec optionalChoice(String flag, String label, List<String> choices, String help) {
    return choice(flag, label, choices, help).toBuilder()
        .arity("0..1")
        .fallbackValue(choices.get(0))
        .preprocessor(
            (next, command, option, parsing) -> {
              boolean apart = " ".equals(parsing.get("separator"));
              if (apart
                  && !next.isEmpty()
                  && !choices.contains(next.peek())
                  && isFile(next.peek())) {
                next.push(choices.get(0));
              }
              return false;
            })
        .build();
  }

  private static boolean isFile(String word) {
    return !word.matches("\\w*") || new File(word).exists();
  }

  public static OptionSpec file(String flag, String label, String help) {
    return builder(flag, label, help).type(File.class).build();
  }

  public static OptionSpec toggle(String flag, String help) {
    return OptionSpec.builder("--" + flag).type(boolean.class).description(help).build();
  }

  /** The required {@code -o}. */
  public static OptionSpec output(String label, String help) {
    return OptionSpec.builder("-o", "--output")
        .paramLabel(label)
        .required(true)
        .type(File.class)
        .description(help)
        .build();
  }

  public static OptionSpec overwrite() {
    return toggle("overwrite", "Replace existing files. An input is never replaced.");
  }

  public static OptionSpec threads() {
    return value("threads", "N", "Threads to use (default: all). The result is the same.");
  }

  static OptionSpec.Builder builder(String flag, String label, String help) {
    return OptionSpec.builder("--" + flag).paramLabel(label).description(help);
  }
}
