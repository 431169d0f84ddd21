package org.acutance.experiment.internal.suites;

import java.util.List;
import org.acutance.experiment.internal.Figure;
import org.acutance.optim.Solver;

/** A case with its data in memory, ready for any solver. */
interface Contest {
  /**
   * Runs a solver, with nothing left over from an earlier run.
   *
   * @throws IllegalArgumentException if the solver cannot take the problem
   */
  Outcome run(Solver solver, double timeLimit);

  /** What the results are to be seen beside, if they are pictures. */
  default List<Figure> originals() {
    return List.of();
  }
}
