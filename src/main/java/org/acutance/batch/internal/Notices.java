package org.acutance.batch.internal;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import org.acutance.imaging.ImageInfo;
import org.acutance.io.internal.FileFormat;
import org.acutance.report.internal.Numbers;
import org.acutance.restore.Monitor;
import org.acutance.restore.Point;

/** What the user should know about one image. Each line is kept and passed on once. */
public final class Notices implements Consumer<String> {
  private final Set<String> lines = new LinkedHashSet<>();
  private final Consumer<String> listener;

  /** Notices that go on to a listener. */
  public Notices(Consumer<String> listener) {
    this.listener = listener;
  }

  @Override
  public synchronized void accept(String line) {
    if (lines.add(line)) {
      listener.accept(line);
    }
  }

  /** Notes that samples did not fit the output's depth, if any did not. */
  public void clipped(long samples, ImageInfo output, Path file) {
    if (samples > 0) {
      accept(
          Numbers.count(samples, output.channels() > 1 ? "sample" : "pixel")
              + " clipped to "
              + (long) output.sampleType().min()
              + ".."
              + (long) FileFormat.of(file).codec().largest(output)
              + "; a 32-bit TIFF keeps every value");
    }
  }

  /** A monitor whose notices come here, and whose progress goes to a listener. */
  public Monitor monitor(DoubleConsumer progress) {
    return monitor(progress, points -> {});
  }

  /** The same, with a listener for the points that are found. */
  Monitor monitor(DoubleConsumer progress, Consumer<List<Point>> found) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        progress.accept(share);
      }

      @Override
      public void found(List<Point> points) {
        found.accept(points);
      }

      @Override
      public void notice(String message) {
        accept(message);
      }
    };
  }

  public synchronized List<String> lines() {
    return List.copyOf(lines);
  }
}
