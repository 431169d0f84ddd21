package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class ArgumentsTest {
  @Test
  void everyFlagThatTakesOneValueIsRefusedWhenRepeated(@TempDir Path folder) {
    int checked = 0;
    for (Map.Entry<String, CommandLine> command : Commands.overview().subcommands().entrySet()) {
      CommandSpec spec = command.getValue().getCommandSpec();
      String start = command.getKey() + " @a".repeat(spec.positionalParameters().size());
      for (OptionSpec flag : spec.options()) {
        String name = flag.longestName();
        if (flag.type() != boolean.class && !name.equals("--psf")) {
          String output = name.equals("--output") ? "" : " -o @out";
          new Workbench(folder)
              .run(start + output + (" " + name + " 1").repeat(2))
              .failed(2, name, "only once");
          checked++;
        }
      }
    }
    assertThat(checked).isGreaterThan(100);
  }
}
