package org.acutance.experiment.internal.suites;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiConsumer;
import org.acutance.optim.Solver;
import org.acutance.optim.Status;

/**
 * Runs a suite and times it fairly: every solver first runs untimed, so that Java has compiled it,
 * and a quick run keeps its best of three.
 *
 * @param timeLimit the seconds that one solver gets for one case
 * @param warmUp how long each solver runs untimed, in seconds; 0 also means no repeats
 */
public record Tournament(double timeLimit, double warmUp) {
  private static final int TIMINGS = 3;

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
        try {
          if (!warm.contains(entrant)) {
            repeat(contest, entrant.solver());
            warm.add(entrant);
          }
          results.add(entrant, time(contest, entrant.solver()));
        } catch (IllegalArgumentException refusal) {
          results.refuse(entrant, String.valueOf(refusal.getMessage()));
        }
      }
    }
    return results;
  }

  private void repeat(Contest contest, Solver solver) {
    long start = System.nanoTime();
    while ((System.nanoTime() - start) * 1e-9 < warmUp) {
      contest.run(solver, warmUp);
    }
  }

  private Outcome time(Contest contest, Solver solver) {
    Outcome best = contest.run(solver, timeLimit);
    for (int i = 1;
        i < TIMINGS && best.status() == Status.CONVERGED && best.seconds() < warmUp;
        i++) {
      Outcome again = contest.run(solver, timeLimit);
      best = again.status() == Status.CONVERGED && again.seconds() < best.seconds() ? again : best;
    }
    return best;
  }
}
