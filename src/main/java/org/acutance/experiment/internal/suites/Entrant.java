package org.acutance.experiment.internal.suites;

import java.util.List;
import java.util.stream.Stream;
import org.acutance.optim.Solver;

/** A solver under the name that tables and plots give it. */
record Entrant(String label, Solver solver) {
  static Entrant of(Solver solver) {
    return new Entrant(solver.name(), solver);
  }

  static List<Entrant> all(Solver... solvers) {
    return Stream.of(solvers).map(Entrant::of).toList();
  }
}
