package org.acutance.cli.internal.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.acutance.cli.internal.Arguments;
import org.acutance.io.FileException;
import org.acutance.io.table.Classes;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.CrossValidation;
import org.acutance.optim.Regression;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The four regressions of {@code solve}. */
final class RegressionTask implements Task {
  /** The default weight, as a share of the least one that keeps every coefficient at zero. */
  private static final double DEFAULT_SHARE = 0.01;

  private final Kind kind;
  private final Arguments arguments;
  private final OptionalDouble givenMu;
  private final double mu2;
  private final double nu;
  private final boolean logisticL0;
  private final OptionalInt featureLimit;
  private final OptionalInt folds;
  private final long seed;

  RegressionTask(Kind kind, Arguments arguments) {
    this.kind = kind;
    this.arguments = arguments;
    Values values = new Values(arguments);
    givenMu = values.nonnegative("mu");
    mu2 = values.nonnegative("mu2").orElse(0);
    nu = values.positive("nu").orElse(1);
    String penalty = arguments.text("penalty");
    logisticL0 =
        penalty != null && Values.oneOf("penalty", penalty, List.of("l1", "l0")).equals("l0");
    featureLimit = values.count("features", 1);
    folds = values.count("cv", 2);
    seed = arguments.wholeNumber("seed", 1);
    values.exclude("features", "stands in place of a penalty", "mu", "cv", "path");
    values.exclude("cv", "chooses mu", "mu");
    if (arguments.has("seed") && folds.isEmpty()) {
      throw new UsageException("--seed deals out the folds of --cv, which is not given");
    }
  }

  @Override
  public Answer solve(Source source, @Nullable Solver solver, SolverOptions options) {
    Map<String, String> settings = new LinkedHashMap<>();
    double[] b = kind == Kind.LOGISTIC ? labels(source, settings) : source.response();
    ColumnMatrix a =
        arguments.isOn("normalize-rows") ? source.features().withUnitRows() : source.features();
    Regression unsolved = of(a, b).withRowWeights(source.weights());
    Regression regression = solver == null ? unsolved : unsolved.withSolver(solver);
    Answer answer = UsageException.checking(() -> run(regression, source, options));
    if (featureLimit.isEmpty()) {
      settings.put("mu", Numbers.significant(answer.fit().mu(), 17));
    }
    settings.put("mu2", Numbers.significant(mu2, 17));
    if (kind == Kind.STUDENT_T) {
      settings.put("nu", Numbers.significant(nu, 17));
    }
    settings.putAll(arguments.texts(List.of("penalty", "features", "weights", "cv")));
    folds.ifPresent(count -> settings.put("seed", Long.toString(seed)));
    Map<String, Object> figures = new LinkedHashMap<>(figures(answer.fit().predict(a), b));
    figures.putAll(answer.figures());
    // The search does most of the work, so the solver's few steps would mislead by themselves.
    boolean counts = kind == Kind.L0L2 || kind == Kind.STUDENT_T || logisticL0;
    if (featureLimit.isPresent() || (counts && answer.fit().mu() > 0)) {
      figures.put("start", "subset search");
    }
    return new Answer(answer.fit(), settings, figures, answer.path());
  }

  private Answer run(Regression regression, Source source, SolverOptions options) {
    if (folds.isPresent()) {
      CrossValidation validation = regression.crossValidate(folds.getAsInt(), seed, options);
      PathResults results = new PathResults(validation.path(), validation);
      return new Answer(validation.best(), Map.of(), results.figures(), results);
    }
    Regression single =
        featureLimit.isPresent()
            ? regression.withFeatureLimit(featureLimit.getAsInt())
            : regression.withMu(givenMu.orElseGet(() -> defaultMu(source, regression)));
    return new Answer(
        single.solve(options),
        Map.of(),
        Map.of(),
        arguments.has("path") ? new PathResults(regression.path(options), null) : null);
  }

  private Regression of(ColumnMatrix a, double[] b) {
    Regression regression =
        switch (kind) {
          case LOGISTIC ->
              logisticL0 ? Regression.logisticL0(a, b, 0) : Regression.logistic(a, b, 0);
          case STUDENT_T -> Regression.studentT(a, b, 0, nu);
          case L0L2 -> Regression.l0l2(a, b, 0, mu2);
          default -> Regression.lasso(a, b, 0);
        };
    regression =
        arguments.isOn("nonnegative") ? regression.withNonnegativeCoefficients() : regression;
    regression = arguments.isOn("standardize") ? regression.withStandardizedFeatures() : regression;
    return (arguments.isOn("intercept") ? regression.withIntercept() : regression).withRidge(mu2);
  }

  private double[] labels(Source source, Map<String, String> settings) {
    Classes classes = source.classes();
    settings.put("positive", classes.positive());
    return classes.labels();
  }

  /** It has three digits, so that the summary shows the weight that was used. */
  private double defaultMu(Source source, Regression regression) {
    // Where the loss is a log likelihood and features are counted, this is Schwarz's criterion.
    double rows = Math.max(source.table.rows(), Vectors.sum(source.weights()));
    double mu = Math.log(rows) / 2;
    if (kind != Kind.STUDENT_T) {
      mu = logisticL0 ? mu / rows : DEFAULT_SHARE * regression.greatestMu();
    }
    if (!Double.isFinite(mu)) {
      throw new FileException(
          source.file, "the values are too large for a default weight: give --mu");
    }
    return Double.parseDouble(Numbers.significant(mu, 3));
  }

  private Map<String, Object> figures(double[] predictions, double[] b) {
    if (kind == Kind.LOGISTIC) {
      long wrong = IntStream.range(0, b.length).filter(i -> !(b[i] * predictions[i] > 0)).count();
      return Map.of("misclassified", wrong);
    }
    Vectors.addScaled(predictions, -1, b, predictions);
    return Map.of("dataResidual", Vectors.safeNorm(predictions));
  }
}
