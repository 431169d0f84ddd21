package org.acutance.optim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.regression.Folds;
import org.acutance.optim.internal.regression.Sample;
import org.acutance.optim.internal.regression.ScaledRegression;
import org.acutance.optim.internal.regression.Terms;
import org.acutance.optim.internal.regression.Terms.Family;
import org.jspecify.annotations.Nullable;

/**
 * A penalized regression on a stored matrix, whose answer does not depend on the units of the data.
 * The solver works on an equivalent problem with columns of one length, and has converged only when
 * the duality gap, or else the gradient, is also within the tolerance in relative terms.
 *
 * <p>An l0 penalty is not convex. Its features come from a search that adds, drops and swaps them,
 * which usually finds the best subset but cannot prove it.
 *
 * <p>Immutable: each {@code with} method returns a copy.
 */
public final class Regression {
  private static final int PATH_LENGTH = 100;

  /** A path of l0 weights ends at so many features, since its fits grow dear. */
  private static final int MOST_ON_L0_PATH = 100;

  private final Family family;
  private final boolean counts;
  private final double nu;
  private Sample sample;
  private double mu;
  private double ridge;
  private boolean intercept;
  private boolean nonnegative;
  private boolean standardized;
  private int featureLimit = Integer.MAX_VALUE;
  private @Nullable Solver solver;
  private @Nullable Fit start;

  private Regression(Family family, boolean counts, Sample sample, double mu, double nu) {
    this.family = family;
    this.counts = counts;
    this.sample = sample;
    this.mu = Require.nonnegative("mu", mu);
    this.nu = Require.positive("nu", nu);
  }

  /** |Ax - b|^2 / 2 + mu |x|_1. */
  public static Regression lasso(LinearOperator a, double[] b, double mu) {
    return new Regression(Family.SQUARED, false, sample(a, b), mu, 1);
  }

  /** |Ax - b|^2 / 2 + mu |x|_0 + mu2 |x|^2. */
  public static Regression l0l2(LinearOperator a, double[] b, double mu, double mu2) {
    return new Regression(Family.SQUARED, true, sample(a, b), mu, 1).withRidge(mu2);
  }

  /** The sum of log(1 + (Ax - b)_i^2 / nu), plus mu |x|_0. */
  public static Regression studentT(LinearOperator a, double[] b, double mu, double nu) {
    return new Regression(Family.STUDENT, true, sample(a, b), mu, nu);
  }

  /** The mean of log(1 + exp(-y_i (Ax)_i)), plus mu |x|_1, for labels y_i that are -1 or 1. */
  public static Regression logistic(LinearOperator a, double[] labels, double mu) {
    return new Regression(Family.LOGISTIC, false, sample(a, labels), mu, 1);
  }

  /** The same mean, plus mu |x|_0. If a few features separate the classes, it needs a ridge. */
  public static Regression logisticL0(LinearOperator a, double[] labels, double mu) {
    return new Regression(Family.LOGISTIC, true, sample(a, labels), mu, 1);
  }

  /** Takes this weight of the l1 or l0 penalty. */
  public Regression withMu(double mu) {
    return with(copy -> copy.mu = Require.nonnegative("mu", mu));
  }

  /** Adds mu2 |x|^2, in place of any earlier ridge. */
  public Regression withRidge(double mu2) {
    return with(copy -> copy.ridge = Require.nonnegative("mu2", mu2));
  }

  /** Adds a constant to Ax that no penalty acts on. */
  public Regression withIntercept() {
    return with(copy -> copy.intercept = true);
  }

  /** Allows no negative coefficient. The intercept stays free. */
  public Regression withNonnegativeCoefficients() {
    return with(copy -> copy.nonnegative = true);
  }

  /**
   * Penalizes the coefficients as if each feature had a standard deviation of 1. The fit still has
   * them in the units of the data.
   */
  public Regression withStandardizedFeatures() {
    return with(copy -> copy.standardized = true);
  }

  /** Counts each row so many times. A weight may be a fraction, or zero. */
  public Regression withRowWeights(double[] weights) {
    double[] own = SmoothFunctions.perRow(sample.features(), "the row weights", weights);
    Arrays.stream(own).forEach(weight -> Require.nonnegative("a row's weight", weight));
    Require.positive("the sum of the row weights", Vectors.sum(own));
    return with(copy -> copy.sample = new Sample(sample.features(), sample.response(), own));
  }

  /** Seeks the best subset of at most so many features, in place of the penalty that mu weighs. */
  public Regression withFeatureLimit(int count) {
    Require.atLeast(1, "the number of features", count);
    return with(copy -> copy.featureLimit = Math.min(count, sample.features().columns()));
  }

  /** Uses this solver in place of the {@linkplain Solvers#recommended recommended} one. */
  public Regression withSolver(Solver solver) {
    return with(copy -> copy.solver = solver);
  }

  /** Starts from an earlier fit to the same features. */
  public Regression withStart(Fit start) {
    Require.length(sample.features().columns(), "the start", start.result().x());
    return with(copy -> copy.start = start);
  }

  /**
   * The weight at which the first feature enters. Above it an l1 fit has none; for an l0 penalty it
   * is the gain of the best single feature, to second order.
   */
  public double greatestMu() {
    return new ScaledRegression(rows(), terms()).greatestMu();
  }

  /** Solves with the default options. */
  public Fit solve() {
    return solve(SolverOptions.defaults());
  }

  /**
   * Solves.
   *
   * @throws IllegalArgumentException if the chosen solver cannot take the problem
   */
  public Fit solve(SolverOptions options) {
    double weight = terms().limitsFeatures() ? 0 : mu;
    return fitter(options.started(), 1, weight).fit(weight);
  }

  /**
   * Fits 100 weights in place of mu, each from the fit before it. They fall evenly in the logarithm
   * from {@link #greatestMu} to 1e-4 of it, or to 1e-2 if there are no more rows than features. For
   * an l0 penalty those shares are squared, and the path ends early once it has all features, 100,
   * half as many as rows, or separates the classes. The time limit is that of the whole path.
   */
  public List<Fit> path(SolverOptions options) {
    return defaultPath(options.started());
  }

  /** Fits these weights in their order, which is quickest if they fall slowly. */
  public List<Fit> path(double[] mus, SolverOptions options) {
    Arrays.stream(mus).forEach(weight -> Require.nonnegative("mu", weight));
    return Arrays.stream(mus).mapToObj(pathFitter(options.started(), mus.length)::fit).toList();
  }

  /**
   * Scores each weight of the {@link #path(SolverOptions) path} on rows that were left out. The
   * seed alone decides the folds, which for a logistic regression share each class evenly.
   */
  public CrossValidation crossValidate(int folds, long seed, SolverOptions options) {
    Sample all = rows();
    int[] foldOf = Folds.assign(all, family == Family.LOGISTIC, folds, seed);
    SolverOptions shared = options.started();
    return new CrossValidation(
        all, terms(), foldOf, defaultPath(shared), training -> onPart(training, all, shared));
  }

  /** Where the loss is a sum, fewer rows get smaller penalties, so that the balance is the same. */
  private DoubleFunction<Fit> onPart(Sample part, Sample all, SolverOptions options) {
    double share = family == Family.LOGISTIC ? 1 : part.totalWeight() / all.totalWeight();
    Regression smaller = withRidge(share * ridge).with(copy -> copy.sample = part);
    Fitter fitter = smaller.pathFitter(options, PATH_LENGTH);
    return weight -> fitter.fit(share * weight);
  }

  private List<Fit> defaultPath(SolverOptions options) {
    Fitter fitter = pathFitter(options, PATH_LENGTH);
    int rows = rows().size();
    int features = sample.features().columns();
    // Just above the tie, so that rounding lets no feature into the first fit.
    double greatest =
        Require.nonnegative("the path's first weight", fitter.greatestMu() * (1 + 1e-9));
    // A pair of features, or one under a loss that is no parabola, can gain more than was foreseen.
    while (counts
        && greatest > 0
        && Vectors.countNonzeros(fitter.fit(greatest).result().x()) > 0
        && !new Driver(options).isInterrupted()) {
      greatest *= 1.5;
    }
    double range = Math.pow(rows > features ? 1e-4 : 1e-2, counts ? 2 : 1);
    int most =
        counts ? Math.min(features, Math.min(MOST_ON_L0_PATH, (rows + 1) / 2)) : Integer.MAX_VALUE;
    List<Fit> path = new ArrayList<>();
    for (int k = 0; k < PATH_LENGTH; k++) {
      Fit fit = fitter.fit(greatest * Math.pow(range, k / (PATH_LENGTH - 1.0)));
      path.add(fit);
      if (greatest == 0
          || fit.wasInterrupted()
          || fit.hasNoMinimizer()
          || Vectors.countNonzeros(fit.result().x()) >= most) {
        break;
      }
    }
    return List.copyOf(path);
  }

  private Fitter pathFitter(SolverOptions options, int fits) {
    if (terms().limitsFeatures()) {
      throw new IllegalArgumentException("a limit on the features leaves no weight for a path");
    }
    return fitter(options, fits, 0);
  }

  private Fitter fitter(SolverOptions options, int fits, double leastMu) {
    Fitter fitter = new Fitter(rows(), terms(), solver, options, fits, leastMu);
    if (start != null) {
      fitter.startAt(start);
    }
    return fitter;
  }

  private Sample rows() {
    return sample.where(i -> sample.weights()[i] > 0);
  }

  private Terms terms() {
    return new Terms(family, counts, nu, ridge, intercept, nonnegative, standardized, featureLimit);
  }

  private static Sample sample(LinearOperator a, double[] b) {
    return new Sample(
        ColumnMatrix.required(a),
        SmoothFunctions.perRow(a, "the response", b),
        Vectors.filled(b.length, 1));
  }

  private Regression with(Consumer<Regression> change) {
    Regression copy = new Regression(family, counts, sample, mu, nu);
    copy.ridge = ridge;
    copy.intercept = intercept;
    copy.nonnegative = nonnegative;
    copy.standardized = standardized;
    copy.featureLimit = featureLimit;
    copy.solver = solver;
    copy.start = start;
    change.accept(copy);
    return copy;
  }
}
