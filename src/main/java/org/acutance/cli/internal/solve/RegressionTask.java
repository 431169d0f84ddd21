package org.acutance.cli.internal.solve;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.acutance.cli.internal.Arguments;
import org.acutance.io.FileException;
import org.acutance.io.table.Classes;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Fit;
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

  RegressionTask(Kind kind, Arguments arguments) {
    this.kind = kind;
    this.arguments = arguments;
    Values values = new Values(arguments);
    givenMu = values.nonnegative("mu");
    mu2 = values.nonnegative("mu2").orElse(0);
    nu = values.positive("nu").orElse(1);
  }

  @Override
  public Answer solve(Source source, @Nullable Solver solver, SolverOptions options) {
    Map<String, String> settings = new LinkedHashMap<>();
    double[] b = kind == Kind.LOGISTIC ? labels(source, settings) : source.response();
    ColumnMatrix a =
        arguments.isOn("normalize-rows") ? source.features().withUnitRows() : source.features();
    double mu = givenMu.orElseGet(() -> defaultMu(source, a, b));
    settings.put("mu", Numbers.significant(mu, 17));
    settings.put("mu2", Numbers.significant(mu2, 17));
    if (kind == Kind.STUDENT_T) {
      settings.put("nu", Numbers.significant(nu, 17));
    }
    Regression regression = solver == null ? of(a, b, mu) : of(a, b, mu).withSolver(solver);
    Fit fit = UsageException.checking(() -> regression.solve(options));
    return new Answer(fit, settings, figures(a, b, fit));
  }

  private Regression of(ColumnMatrix a, double[] b, double mu) {
    Regression plain =
        switch (kind) {
          case LOGISTIC -> Regression.logistic(a, b, mu);
          case STUDENT_T -> Regression.studentT(a, b, mu, nu);
          case L0L2 -> Regression.l0l2(a, b, mu, mu2);
          default -> Regression.lasso(a, b, mu);
        };
    Regression signed = arguments.isOn("nonnegative") ? plain.withNonnegativeCoefficients() : plain;
    return (arguments.isOn("intercept") ? signed.withIntercept() : signed).withRidge(mu2);
  }

  private double[] labels(Source source, Map<String, String> settings) {
    Classes found = source.classes();
    String positive = arguments.text("positive");
    Classes classes =
        positive == null ? found : UsageException.checking(() -> found.withPositive(positive));
    settings.put("positive", classes.positive());
    return classes.labels();
  }

  /** It has three digits, so that the summary shows the weight that was used. */
  private double defaultMu(Source source, ColumnMatrix a, double[] b) {
    double[] pulls = centred(b);
    double largest = 0;
    for (int j = 0; j < a.columns(); j++) {
      double pull = Math.abs(a.dot(j, pulls));
      if (kind == Kind.L0L2 && pull > 0) {
        double length = Vectors.safeNorm(centred(a.column(j)));
        pull = length > 0 ? Math.pow(pull / length, 2) / 2 : 0;
      }
      largest = Math.max(largest, pull);
    }
    double mu =
        switch (kind) {
          case STUDENT_T -> Math.log(b.length) / 2;
          case LOGISTIC -> DEFAULT_SHARE * largest / (2.0 * b.length);
          default -> DEFAULT_SHARE * largest;
        };
    if (!Double.isFinite(mu)) {
      throw new FileException(
          source.file, "the values are too large for a default weight: give --mu");
    }
    return Double.parseDouble(Numbers.significant(mu, 3));
  }

  private double[] centred(double[] values) {
    double mean = arguments.isOn("intercept") ? Arrays.stream(values).average().orElse(0) : 0;
    return Arrays.stream(values).map(value -> value - mean).toArray();
  }

  private Map<String, Object> figures(ColumnMatrix a, double[] b, Fit fit) {
    double[] predictions = new double[b.length];
    a.apply(fit.result().x(), predictions);
    Arrays.setAll(predictions, i -> predictions[i] + fit.intercept());
    if (kind == Kind.LOGISTIC) {
      long wrong = IntStream.range(0, b.length).filter(i -> !(b[i] * predictions[i] > 0)).count();
      return Map.of("misclassified", wrong);
    }
    Vectors.addScaled(predictions, -1, b, predictions);
    return Map.of("dataResidual", Vectors.safeNorm(predictions));
  }
}
