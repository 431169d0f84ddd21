package org.acutance.linalg.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import org.acutance.linalg.Threads;

/** A workspace for each worker of a parallel loop, made once and kept for the next loop. */
public final class Scratch<T> {
  private final Supplier<T> factory;
  private final List<T> workspaces = new ArrayList<>();

  public Scratch(Supplier<T> factory) {
    this.factory = factory;
  }

  /** Runs {@code count} tasks in parallel, each with a workspace that no other is using. */
  public void tasks(int count, ObjIntConsumer<T> task) {
    while (workspaces.size() < Math.min(count, Threads.available())) {
      workspaces.add(factory.get());
    }
    Parallel.tasks(count, (index, worker) -> task.accept(workspaces.get(worker), index));
  }
}
