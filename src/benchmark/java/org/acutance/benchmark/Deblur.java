package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** An {@code acutance deblur} as a whole process, with Java's start and the files included. */
record Deblur(Path input, List<String> flags, String heap) {
  /** The runs whose median is reported. */
  static final int REPEATS = 3;

  double seconds(String... more) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of("scripts/acutance", "deblur", input.toString()));
    command.addAll(List.of("--quiet", "--overwrite", "-o", Samples.file("out.tif").toString()));
    command.addAll(flags);
    command.addAll(List.of(more));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.environment().merge("JAVA_OPTS", "-Xmx" + heap, (own, added) -> own + " " + added);
    long start = System.nanoTime();
    if (builder.start().waitFor() != 0) {
      throw new IOException("this failed: " + String.join(" ", command));
    }
    return (System.nanoTime() - start) * 1e-9;
  }
}
