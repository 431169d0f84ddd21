package org.acutance.restore.internal.part;

import java.util.ArrayList;
import java.util.List;
import org.acutance.restore.Stage;

/** The stages of one solve. Each is timed from the end of the one before. */
public final class StageLog {
  private final List<Stage> stages = new ArrayList<>();
  private long lastNanos = System.nanoTime();

  void add(String name, String method, int iterations) {
    long now = System.nanoTime();
    stages.add(new Stage(name, method, iterations, (now - lastNanos) * 1e-9));
    lastNanos = now;
  }

  public List<Stage> stages() {
    return List.copyOf(stages);
  }
}
