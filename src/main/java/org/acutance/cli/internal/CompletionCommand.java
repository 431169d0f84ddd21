package org.acutance.cli.internal;

import java.util.List;
import org.acutance.options.internal.UsageException;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** {@code acutance completion}: prints the script that completes commands, flags and values. */
final class CompletionCommand implements Command {
  private static final List<String> SHELLS = List.of("bash", "zsh");

  @Override
  public CommandSpec spec() {
    return Flags.command(
            "completion",
            "[bash|zsh]",
            "Print a completion script for bash or zsh.",
            """
            source <(acutance completion)
            acutance completion > ~/.local/share/bash-completion/completions/acutance
            """)
        .addPositional(
            PositionalParamSpec.builder()
                .paramLabel("SHELL")
                .index("0")
                .arity("0..1")
                .required(false)
                .type(String.class)
                .completionCandidates(SHELLS)
                .description("bash or zsh. One script serves both.")
                .build());
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    if (!SHELLS.containsAll(arguments.operands())) {
      throw new UsageException(
          "completion is for bash and zsh, not " + arguments.operands().get(0));
    }
    console.print(AutoComplete.bash("acutance", new CommandLine(Commands.overview())));
    return ExitCode.DONE;
  }
}
