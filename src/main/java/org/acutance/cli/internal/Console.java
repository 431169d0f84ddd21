package org.acutance.cli.internal;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.acutance.report.internal.Numbers;

/** Where a command speaks: results on one stream; progress, warnings and errors on the other. */
public final class Console {
  private static final long REDRAW_NANOS = 100_000_000;
  private static final int BAR_WIDTH = 24;
  private static final int LINE_WIDTH = 79;

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean terminal;
  private final long startNanos = System.nanoTime();
  private long drawnNanos;
  private int drawnWidth;

  /** A console that shows progress only if {@code err} is a terminal. */
  public Console(PrintWriter out, PrintWriter err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  /** The process's own streams. */
  public static Console system() {
    Charset charset = File.separatorChar == '/' ? StandardCharsets.UTF_8 : Charset.defaultCharset();
    return new Console(
        new PrintWriter(System.out, true, charset),
        new PrintWriter(System.err, true, charset),
        errorsGoToTerminal());
  }

  /** Prints results as they are. */
  public synchronized void print(String text) {
    hideProgress();
    out.print(text);
    out.flush();
  }

  /** Prints one line of results. */
  public void println(String line) {
    print(oneLine(line) + System.lineSeparator());
  }

  /** Prints one line of a summary, with the values of all lines aligned. */
  public void field(String name, String value) {
    println("  " + name + " ".repeat(Math.max(1, 15 - name.length())) + value);
  }

  public void warn(String message) {
    error("warning: " + message);
  }

  public synchronized void error(String message) {
    hideProgress();
    err.println("acutance: " + oneLine(message));
    err.flush();
  }

  /** Shows a bar with the share done and the time left. */
  public synchronized void progress(double share, String detail) {
    long now = System.nanoTime();
    if (!terminal || (drawnWidth > 0 && now - drawnNanos < REDRAW_NANOS)) {
      return;
    }
    double done = share > 0 ? Math.min(1, share) : 0;
    double elapsed = (now - startNanos) * 1e-9;
    int filled = (int) (done * BAR_WIDTH);
    String line =
        "[" + "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled) + "] " + (int) (100 * done) + "%";
    if (!detail.isEmpty()) {
      line += "  " + oneLine(detail);
    }
    if (elapsed > 1 && done > 0) {
      double left = Math.ceil(elapsed * (1 - done) / done);
      line += "  " + (left < 60 ? (long) left + " s" : Numbers.duration(left)) + " left";
    }
    line = line.substring(0, Math.min(LINE_WIDTH, line.length()));
    err.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
    err.flush();
    drawnWidth = line.length();
    drawnNanos = now;
  }

  synchronized void hideProgress() {
    if (drawnWidth > 0) {
      err.print("\r" + " ".repeat(drawnWidth) + "\r");
      err.flush();
      drawnWidth = 0;
    }
  }

  PrintWriter err() {
    return err;
  }

  /** A file's name may hold line breaks, or codes that a terminal would obey. */
  private static String oneLine(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  private static boolean errorsGoToTerminal() {
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException notLinux) {
      return hasSystemConsole();
    }
  }

  /** From Java 22 to 24 there is a console even when the streams are redirected. */
  @SuppressWarnings("SystemConsoleNull") // Before Java 22, null is the only sign.
  private static boolean hasSystemConsole() {
    java.io.Console console = System.console();
    try {
      return console != null
          && (Boolean) java.io.Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException beforeJava22) {
      return true;
    }
  }
}
