package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CompletionTest {
  private static final Pattern CHOICES = Pattern.compile("local (\\w+_args)=");

  /** picocli names a flag's choices by its label, so two flags of a command must not share one. */
  @Test
  void eachFlagKeepsItsOwnChoices(@TempDir Path folder) {
    String script = new Workbench(folder).run("completion").succeeded().out();
    assertThat(script).contains("local MODEL_option_args=(\"adaptive\"");
    for (String function : script.split("\nfunction ", -1)) {
      assertThat(CHOICES.matcher(function).results().map(found -> found.group(1)))
          .doesNotHaveDuplicates();
    }
  }
}
