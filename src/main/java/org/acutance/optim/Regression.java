package org.acutance.optim;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.regression.Certificate;
import org.acutance.optim.internal.regression.Design;
import org.acutance.optim.internal.regression.Response;
import org.acutance.optim.internal.regression.Stepwise;
import org.jspecify.annotations.Nullable;

/**
 * A penalized regression on a stored matrix, whose answer does not depend on the units of the data.
 * The solver works on an equivalent problem with columns of one length, and has converged only when
 * the duality gap, or else the gradient, is also within the tolerance in relative terms.
 *
 * <p>Immutable: each {@code with} method returns a copy.
 */
public final class Regression {
  /** Scaled weights are cut here, far beyond the least that keeps a coefficient at zero. */
  private static final double HEAVIEST = 1e100;

  private static final int STEPS_FOR_START = 30;

  private enum Kind {
    LASSO,
    L0L2,
    STUDENT_T,
    LOGISTIC
  }

  private final Kind kind;
  private final ColumnMatrix features;
  private final double[] values;
  private final double mu;
  private final double nu;
  private double ridge;
  private boolean intercept;
  private boolean nonnegative;
  private @Nullable Solver solver;
  private @Nullable Fit start;

  private Regression(Kind kind, LinearOperator a, double[] values, double mu, double nu) {
    this.kind = kind;
    this.features = ColumnMatrix.required(a);
    this.values = SmoothFunctions.perRow(a, "the response", values);
    this.mu = Require.nonnegative("mu", mu);
    this.nu = Require.positive("nu", nu);
  }

  /** |Ax - b|^2 / 2 + mu |x|_1. */
  public static Regression lasso(LinearOperator a, double[] b, double mu) {
    return new Regression(Kind.LASSO, a, b, mu, 1);
  }

  /**
   * |Ax - b|^2 / 2 + mu |x|_0 + mu2 |x|^2. Not convex: the answer is a critical point, reached from
   * a stepwise choice of features.
   */
  public static Regression l0l2(LinearOperator a, double[] b, double mu, double mu2) {
    return new Regression(Kind.L0L2, a, b, mu, 1).withRidge(mu2);
  }

  /**
   * The sum of log(1 + (Ax - b)_i^2 / nu), plus mu |x|_0. Not convex: the answer is a critical
   * point, reached from the {@link #l0l2} fit to b with its outliers pulled in.
   */
  public static Regression studentT(LinearOperator a, double[] b, double mu, double nu) {
    return new Regression(Kind.STUDENT_T, a, b, mu, nu);
  }

  /** The mean of log(1 + exp(-y_i (Ax)_i)), plus mu |x|_1, for labels y_i that are -1 or 1. */
  public static Regression logistic(LinearOperator a, double[] labels, double mu) {
    return new Regression(Kind.LOGISTIC, a, labels, mu, 1);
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

  /** Uses this solver in place of the {@linkplain Solvers#recommended recommended} one. */
  public Regression withSolver(Solver solver) {
    return with(copy -> copy.solver = solver);
  }

  /** Starts from an earlier fit to the same features, as along a path of weights. */
  public Regression withStart(Fit start) {
    Require.length(features.columns(), "the start", start.result().x());
    return with(copy -> copy.start = start);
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
    Response response =
        switch (kind) {
          case LASSO, L0L2 -> Response.squared(values, intercept);
          case STUDENT_T -> Response.student(values, intercept, nu);
          case LOGISTIC -> Response.logistic(values);
        };
    double ridgeRoot = Math.sqrt(ridge) * (response.unit() / response.objectiveRoot());
    Design design = new Design(features, intercept, response.columnLength(), ridgeRoot);
    LinearModel model = new LinearModel(design.matrix, response.loss(), 0);
    ElasticPenalty penalty = penalty(design, response, ridgeRoot);
    Problem problem = new Problem(model, penalty);
    Certificate certificate =
        new Certificate(model, penalty, intercept, mu > 0 || ridge > 0, response.columnLength());
    Solver chosen = solver == null ? Solvers.recommended(problem) : solver;
    Result scaled =
        chosen.solve(
            problem,
            start(design, response, problem, options),
            options.withCheck(
                z ->
                    certificate.isAccurate(z, options.tolerance())
                        || certificate.separatesClasses(z)));
    double[] z = scaled.x();
    return new Fit(
        chosen,
        new Result(
            design.coefficients(z, response.unit()),
            response.objective(scaled.objective()),
            scaled.status(),
            scaled.trace()),
        response.offset() + response.unit() * design.intercept(z),
        certificate.hasGap()
            ? OptionalDouble.of(response.objective(certificate.gap(z)))
            : OptionalDouble.empty(),
        certificate.separatesClasses(z));
  }

  private ElasticPenalty penalty(Design design, Response response, double ridgeRoot) {
    boolean counts = mu > 0 && (kind == Kind.L0L2 || kind == Kind.STUDENT_T);
    double root = response.objectiveRoot();
    // An l1 weight goes with a squared loss, whose unit is the root, or with one that has no unit.
    DoubleUnaryOperator weight = scale -> Math.min(HEAVIEST, mu / root / (counts ? root : scale));
    return new ElasticPenalty(
        counts,
        nonnegative,
        Arrays.stream(design.scales).map(weight).toArray(),
        Arrays.stream(design.scales)
            .map(scale -> Math.min(1, Math.pow(ridgeRoot / scale, 2)))
            .toArray());
  }

  private double[] start(Design design, Response response, Problem scaled, SolverOptions options) {
    Fit from = start;
    if (from == null && kind == Kind.STUDENT_T) {
      // Near zero the loss is r^2 / nu.
      DoubleUnaryOperator weight = w -> Math.min(Double.MAX_VALUE, w * nu / 2);
      Regression squares =
          l0l2(
              features,
              Response.clipped(values),
              weight.applyAsDouble(mu),
              weight.applyAsDouble(ridge));
      squares.intercept = intercept;
      squares.nonnegative = nonnegative;
      from = squares.solve(options.withListener(progress -> {}).withMaxIterations(STEPS_FOR_START));
    }
    if (from == null) {
      return Problems.isConvex(scaled)
          ? new double[scaled.dimension()]
          : Stepwise.start(scaled, new Driver(options));
    }
    return design.scaled(
        from.result().x(),
        response.unit(),
        (from.intercept() - response.offset()) / response.unit());
  }

  private Regression with(Consumer<Regression> change) {
    Regression copy = new Regression(kind, features, values, mu, nu);
    copy.ridge = ridge;
    copy.intercept = intercept;
    copy.nonnegative = nonnegative;
    copy.solver = solver;
    copy.start = start;
    change.accept(copy);
    return copy;
  }
}
