package org.acutance.cli;

import org.acutance.cli.internal.Commands;
import org.acutance.cli.internal.Console;

/** The {@code acutance} command. */
public final class Main {
  private Main() {}

  /** Runs a command line, and ends the process with its exit code. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    // picocli would load java.sql and java.time for converters that no flag uses.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(Commands.run(args, Console.system()));
  }
}
