package org.acutance.restore.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;

/** The course of a model's own iteration, in the form that the solvers report theirs. */
final class Trace {
  private final long startNanos = System.nanoTime();
  private final List<Progress> entries = new ArrayList<>();

  void add(double residual, double objective) {
    double seconds = (System.nanoTime() - startNanos) * 1e-9;
    entries.add(new Progress(entries.size(), seconds, residual, objective));
  }

  int iterations() {
    return entries.size() - 1;
  }

  Estimate.Ending ending(Status status, String method, String rule, double tolerance, double[] x) {
    double objective = entries.get(entries.size() - 1).merit();
    return new Estimate.Ending(
        status, method, rule, objective, tolerance, Vectors.countNonzeros(x), List.copyOf(entries));
  }
}
