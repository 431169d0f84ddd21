package org.acutance.optim;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.regression.Certificate;
import org.acutance.optim.internal.regression.KeptGram;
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

  /**
   * Above this share of the greatest weight, a fit tends to use too few features to need them all.
   */
  private static final double HEAVY = 0.05;

  private final Terms terms;
  private final ScaledRegression scaled;
  private final @Nullable Solver solver;
  private final SolverOptions options;
  private final Driver clock;
  private final SubsetSearch search;
  private final Screen screen = new Screen();
  private final boolean onPath;
  private final boolean fewFeatures;
  private final KeptGram gram;
  private double[] z;
  private double[] earlier;
  private double earlierMu = Double.POSITIVE_INFINITY;
  private double lastMu = Double.POSITIVE_INFINITY;
  private @Nullable Certificate certificate;
  private int checks;
  private int exhaustedSteps;

  /**
   * Prepares for about so many fits at this weight or above, with the recommended solver if none is
   * given.
   */
  Fitter(
      Sample sample,
      Terms terms,
      @Nullable Solver solver,
      SolverOptions options,
      int fits,
      double leastMu) {
    this.terms = terms;
    this.solver = solver;
    this.options = options;
    clock = new Driver(options);
    onPath = fits > 1;
    scaled = new ScaledRegression(sample, terms);
    boolean lasso = terms.family() == Terms.Family.SQUARED && !terms.counts();
    fewFeatures =
        lasso
            && sample.size() > sample.features().columns()
            && leastMu > HEAVY * scaled.greatestMu();
    if (!fewFeatures && options.tolerance() >= FINEST_COMPRESSED) {
      scaled.compress(fits);
    }
    search = new SubsetSearch(scaled.at(0), terms.featureLimit(), clock);
    z = scaled.baseline();
    earlier = z;
    gram = new KeptGram(scaled.at(0).model());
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
    earlierMu = lastMu;
    lastMu = mu;
    return fit;
  }

  private Fit screened(Objective objective, double mu) {
    screen.begin(objective, z, lastMu / mu);
    double[] last = z;
    z = foreseen(objective, mu);
    earlier = last;
    gram.beginFit();
    Fit fit;
    do {
      fit = solve(objective, screen.columns(objective), mu);
    } while (fit.result().status() == Status.CONVERGED && screen.widen(objective, z));
    return fit;
  }

  /**
   * The line through the last two fits, stopped at zero. A Lasso's path is straight between kinks.
   */
  private double[] foreseen(Objective objective, double mu) {
    double reach =
        objective.model().isQuadratic()
            ? (mu - lastMu) / (lastMu - earlierMu)
            : Math.log(mu / lastMu) / Math.log(lastMu / earlierMu);
    double[] next = z.clone();
    for (int j = 0; j < z.length && reach > 0 && reach < 2; j++) {
      double ahead = z[j] + reach * (z[j] - earlier[j]);
      next[j] = ahead * z[j] > 0 ? ahead : 0;
    }
    return next;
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
    Solver chosen = solver != null ? solver : recommended(objective);
    certificate = null;
    checks = 0;
    exhaustedSteps = 0;
    Result result =
        chosen.solve(
            problem, Vectors.gather(z, columns), options.withCheck(x -> isDone(objective, x)));
    Certificate verdict = certify(objective, result.x());
    Status status = exhaustedSteps > PATIENCE ? Status.STALLED : result.status();
    z = Vectors.scatter(result.x(), columns, z.length);
    // The gap of a part says nothing of the whole, unless the screen finds that no feature is
    // missing.
    boolean gapHolds =
        !terms.limitsFeatures() && (columns.length == z.length || status == Status.CONVERGED);
    // The caller may use the fit's solver again, so it must not be one that holds this Gram matrix.
    return new Fit(
        solver == null && usesGram(objective) ? Solvers.proximalNewton() : chosen,
        new Result(
            scaled.coefficients(z), scaled.objective(result.objective()), status, result.trace()),
        mu,
        scaled.intercept(z),
        verdict.gap().stream().filter(gap -> gapHolds).map(scaled::objective).findFirst(),
        verdict.separatesClasses());
  }

  private boolean isDone(Objective objective, double[] point) {
    // Where the path is curved, a foreseen start is seldom good enough to repay its certificate.
    if (checks++ == 0
        && onPath
        && !objective.model().isQuadratic()
        && !terms.counts()
        && lastMu < Double.POSITIVE_INFINITY) {
      return false;
    }
    Certificate verdict = certify(objective, point);
    return verdict.isAccurate(options.tolerance())
        || verdict.separatesClasses()
        || (checks > PATIENCE && verdict.isExhausted() && ++exhaustedSteps > PATIENCE);
  }

  private Solver recommended(Objective objective) {
    if (usesGram(objective)) {
      return Solvers.proximalNewton(0.5, gram);
    }
    // A relay pays only from a cold start, and where nearly all features end up in use.
    return Problems.isConvex(objective.problem()) && (onPath || fewFeatures)
        ? Solvers.proximalNewton()
        : Solvers.recommended(objective.problem());
  }

  private boolean usesGram(Objective objective) {
    return Problems.isConvex(objective.problem()) && gram.suits(objective);
  }

  private Certificate certify(Objective objective, double[] point) {
    if (certificate == null || !certificate.isAbout(point)) {
      certificate = new Certificate(objective, point);
    }
    return certificate;
  }
}
