package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Compiles and runs the examples of docs/library.md as one program, outside this package, and
 * compares what it prints with the comments that follow each {@code println}.
 */
class LibraryPageTest {
  private static final Pattern BLOCK = Pattern.compile("(?s)```java\\R(.*?)```");
  private static final Pattern PROMISE = Pattern.compile("println\\(.*\\); +// (.*)");

  @Test
  void theExamplesPrintWhatThePageSays(@TempDir Path folder) throws Exception {
    String page = Files.readString(Path.of("docs/library.md"));
    List<String> lines = BLOCK.matcher(page).results().flatMap(b -> b.group(1).lines()).toList();
    String source =
        join(lines.stream().filter(line -> line.startsWith("import ")))
            + "class Examples { public static void main(String[] args) {\n"
            + join(lines.stream().filter(line -> !line.startsWith("import ")))
            + "}}\n";
    Files.writeString(folder.resolve("Examples.java"), source);
    Files.writeString(
        folder.resolve("patients.csv"), "age,dose,outcome\n30,1,no\n50,2,yes\n40,3,no\n");
    Files.copy(Path.of("images/camera-blurred.png"), folder.resolve("camera-blurred.png"));
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                "Examples.java")
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .start();
    String printed = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    assertThat(java.waitFor()).as(printed).isZero();
    assertThat(printed.lines())
        .isNotEmpty()
        .containsExactlyElementsOf(PROMISE.matcher(source).results().map(p -> p.group(1)).toList());
  }

  @Test
  void thePageNamesEverySolver() {
    for (Solver solver : Solvers.all()) {
      assertThat(Path.of("docs/library.md")).content().contains("`" + solver.name() + "`");
    }
  }

  private static String join(Stream<String> lines) {
    return lines.map(line -> line + "\n").collect(Collectors.joining());
  }
}
