package org.acutance.imagej;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;

/** An X display of the test's own, or else the user's. */
record VirtualDisplay(String name, Process server) implements AutoCloseable {
  /** Skips the calling test if there is neither; in CI it fails instead. */
  static VirtualDisplay open() throws IOException {
    Process server;
    try {
      server =
          new ProcessBuilder(
                  "Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp")
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
    } catch (IOException e) {
      String display = System.getenv().getOrDefault("DISPLAY", "");
      if (display.isEmpty() && System.getenv("CI") != null) {
        throw new IOException("CI must have Xvfb or a display, to test the plugin in ImageJ", e);
      }
      assumeTrue(!display.isEmpty(), "ImageJ needs a display, but there is no DISPLAY and no Xvfb");
      return new VirtualDisplay(display, null);
    }
    String number = server.inputReader().readLine();
    if (number == null) {
      throw new IOException("Xvfb did not start");
    }
    return new VirtualDisplay(":" + number, server);
  }

  @Override
  public void close() {
    if (server != null) {
      server.destroy();
    }
  }
}
