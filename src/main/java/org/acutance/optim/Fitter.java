package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.regression.Certificate;
import org.acutance.optim.internal.regression.Objective;
import org.acutance.optim.internal.regression.Sample;
import org.acutance.optim.internal.regression.ScaledRegression;
import org.acutance.optim.internal.regression.Screen;
import org.acutance.optim.internal.regression.Stepwise;
import org.acutance.optim.internal.regression.SubsetSearch;
import org.acutance.optim.internal.regression.Terms;
import org.jspecify.annotations.Nullable;

/** Fits one regression at one weight after another, each from the fit before it. */
final class Fitter {
  /** A finer tolerance needs digits that compressing the rows can lose. */
  private static final double FINEST_COMPRESSED = 1e-9;

  /** A fit has stalled when its gap stays wide for so many steps with no gradient left. */
  private static final int PATIENCE = 20;

  private final Terms terms;
  private final ScaledRegression scaled;
  private final @Nullable Solver solver;
  private final SolverOptions options;
  private final Driver clock;
  private final SubsetSearch search;
  private final Screen screen = new Screen();
  private final boolean onPath;
  private double[] z;
  private double lastMu = Double.POSITIVE_INFINITY;
  private @Nullable Certificate certificate;
  private int exhaustedSteps;

  /** Prepares for about so many fits, with the recommended solver if none is given. */
  Fitter(Sample sample, Terms terms, @Nullable Solver solver, SolverOptions options, int fits) {
    this.terms = terms;
    this.solver = solver;
    this.options = options;
    clock = new Driver(options);
    onPath = fits > 1;
    scaled =
        new ScaledRegression(sample, terms, options.tolerance() < FINEST_COMPRESSED ? 0 : fits);
    search = new SubsetSearch(scaled.at(0), terms.featureLimit(), clock);
    z = scaled.baseline();
  }

  double greatestMu() {
    return scaled.greatestMu();
  }

  void startAt(Fit start) {
    z = scaled.scaled(start.result().x(), start.intercept());
  }

  Fit fit(double mu) {
    Objective objective = scaled.at(mu);
    boolean convex = !terms.limitsFeatures() && Problems.isConvex(objective.problem());
    Fit fit = convex ? screened(objective, mu) : searched(objective, mu);
    lastMu = mu;
    return fit;
  }

  private Fit screened(Objective objective, double mu) {
    screen.begin(objective, z, lastMu / mu);
    Fit fit;
    do {
      fit = solve(objective, screen.columns(objective), mu);
    } while (fit.result().status() == Status.CONVERGED && screen.widen(objective, z));
    return fit;
  }

  private Fit searched(Objective objective, double mu) {
    z = search.from(z, scaled.price(mu));
    if (search.isTooLarge(z)) {
      z = Stepwise.from(objective.problem(), z, clock);
    }
    boolean cutShort = clock.isInterrupted();
    // A solver needs a column to work on, and knows nothing of a limit.
    int[] chosen = objective.columns(j -> z[j] != 0);
    boolean all = !terms.limitsFeatures();
    Fit fit =
        solve(
            objective,
            all ? objective.columns(j -> true) : chosen.length > 0 ? chosen : new int[] {0},
            mu);
    return cutShort ? fit.with(options.isCancelled() ? Status.CANCELLED : Status.TIME_LIMIT) : fit;
  }

  private Fit solve(Objective whole, int[] columns, double mu) {
    Objective objective = whole.on(columns);
    Problem problem = objective.problem();
    Solver chosen = solver != null ? solver : recommended(problem);
    certificate = null;
    exhaustedSteps = 0;
    Result result =
        chosen.solve(
            problem,
            Vectors.gather(z, columns),
            options.withCheck(x -> isDone(certify(objective, x))));
    Certificate verdict = certify(objective, result.x());
    Status status = exhaustedSteps > PATIENCE ? Status.STALLED : result.status();
    z = Vectors.scatter(result.x(), columns, z.length);
    // The gap of a part says nothing of the whole, unless the screen finds that no feature is
    // missing.
    boolean gapHolds =
        !terms.limitsFeatures() && (columns.length == z.length || status == Status.CONVERGED);
    return new Fit(
        chosen,
        new Result(
            scaled.coefficients(z), scaled.objective(result.objective()), status, result.trace()),
        mu,
        scaled.intercept(z),
        verdict.gap().stream().filter(gap -> gapHolds).map(scaled::objective).findFirst(),
        verdict.separatesClasses());
  }

  private boolean isDone(Certificate verdict) {
    return verdict.isAccurate(options.tolerance())
        || verdict.separatesClasses()
        || (verdict.isExhausted() && ++exhaustedSteps > PATIENCE);
  }

  /** A relay pays only from a cold start. */
  private Solver recommended(Problem problem) {
    return onPath && Problems.isConvex(problem)
        ? Solvers.proximalNewton()
        : Solvers.recommended(problem);
  }

  private Certificate certify(Objective objective, double[] point) {
    if (certificate == null || !certificate.isAbout(point)) {
      certificate = new Certificate(objective, point);
    }
    return certificate;
  }
}
