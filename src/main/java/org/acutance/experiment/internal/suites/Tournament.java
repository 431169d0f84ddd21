package org.acutance.experiment.internal.suites;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.acutance.experiment.internal.Timing;
import org.acutance.optim.Solver;
import org.acutance.optim.Status;

/**
 * Runs a suite.
 *
 * @param timeLimit the seconds that one solver gets for one case
 */
public record Tournament(double timeLimit, Timing timing) {
  /** Runs every solver on every case, and tells what share is done and what comes next. */
  public SuiteResults run(Suite suite, BiConsumer<Double, String> progress) {
    SuiteResults results = new SuiteResults(suite);
    Set<Entrant> warm = new HashSet<>();
    double runs = suite.cases().size() * suite.entrants().size();
    int done = 0;
    for (Case problem : suite.cases()) {
      Contest contest = problem.prepare().get();
      results.begin(problem, contest.originals());
      for (Entrant entrant : suite.entrants()) {
        progress.accept(done++ / runs, entrant.label() + ", " + problem.label());
        Solver solver = entrant.solver();
        try {
          if (!warm.contains(entrant)) {
            timing.warmUp(timer -> contest.run(solver, timing.warmUpSeconds()), () -> false);
            warm.add(entrant);
          }
          Outcome best =
              timing.best(number -> contest.run(solver, timeLimit), Tournament::secondsToConverge);
          results.add(entrant, best);
        } catch (IllegalArgumentException refusal) {
          results.refuse(entrant, String.valueOf(refusal.getMessage()));
        }
      }
    }
    return results;
  }

  private static double secondsToConverge(Outcome outcome) {
    return outcome.status() == Status.CONVERGED ? outcome.seconds() : Double.POSITIVE_INFINITY;
  }
}
