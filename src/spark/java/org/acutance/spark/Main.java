package org.acutance.spark;

import java.util.Arrays;
import org.acutance.cli.internal.Commands;
import org.acutance.cli.internal.Console;
import org.acutance.cli.internal.DeblurCommand;

/** What {@code spark-submit} starts. Its arguments are those of {@code acutance deblur}. */
public final class Main {
  private Main() {}

  /** Runs a command line, and ends the process with its exit code unless that is 0. */
  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    int first = args.length > 0 && args[0].equals("deblur") ? 1 : 0;
    String[] rest = Arrays.copyOfRange(args, first, args.length);
    int code = Commands.run(new DeblurCommand(new SparkRunner()), rest, Console.system());
    // YARN takes any call of System.exit for a failure.
    if (code != 0) {
      System.exit(code);
    }
  }
}
