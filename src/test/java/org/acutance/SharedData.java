package org.acutance;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Public test data that is kept beside the checkout and not in it. */
public final class SharedData {
  private static final Path ROOT = Path.of(System.getProperty("acutance.data", "../shared"));

  private SharedData() {}

  /** The path of a data file. Skips the calling test when the data is not there. */
  public static Path path(String name) {
    assumeTrue(Files.isDirectory(ROOT), "the test data folder " + ROOT + " is not there");
    return ROOT.resolve(name).toAbsolutePath().normalize();
  }
}
