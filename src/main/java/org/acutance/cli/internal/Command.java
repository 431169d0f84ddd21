package org.acutance.cli.internal;

import picocli.CommandLine.Model.CommandSpec;

/** One command, such as {@code deblur}. {@link Commands} lists them. */
public interface Command {
  /** The name, help and flags. Start from {@link Flags#command}. */
  CommandSpec spec();

  /**
   * Does the work. An exception becomes a line on the console: a {@link UsageException} with exit
   * code 2, any other with 1.
   */
  ExitCode run(Arguments arguments, Console console);
}
