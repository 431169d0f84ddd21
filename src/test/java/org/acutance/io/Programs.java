package org.acutance.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs other processes: libtiff's tools, and Java with limits of its own. */
public final class Programs {
  private Programs() {}

  /** Runs a tool of libtiff with options and files. Skips the test if it is missing outside CI. */
  public static String libtiff(String toolAndOptions, Path... files) throws Exception {
    List<String> command = new ArrayList<>(List.of(toolAndOptions.split(" ")));
    boolean installed =
        Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, command.get(0))));
    assumeTrue(installed || System.getenv("CI") != null, "libtiff's tools are not installed");
    Stream.of(files).map(Path::toString).forEach(command::add);
    return run(command);
  }

  /** The command that runs a class of the tests in a new JVM. */
  static List<String> java(String option, Class<?> main, Object... arguments) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", option));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    Stream.of(arguments).map(Object::toString).forEach(command::add);
    return command;
  }

  /** What a command prints on both streams. It must succeed. */
  static String run(List<String> command) throws IOException, InterruptedException {
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(output).isZero();
    return output;
  }
}
