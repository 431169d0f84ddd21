package org.acutance.optim.internal.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.acutance.optim.internal.function.ElasticPenalty;
import org.acutance.optim.internal.function.LinearModel;
import org.acutance.optim.internal.function.Problems;

/**
 * A regression in units that suit the solvers, at any weight, and the way back to the data's units.
 */
public final class ScaledRegression {
  /** Scaled weights are cut here, far beyond the least that keeps a coefficient at zero. */
  private static final double HEAVIEST = 1e100;

  private final Terms terms;
  private final Response response;
  private final Design design;

  private final double[] ridges;
  private LinearModel model;

  /** Scales a sample whose weights are positive. */
  public ScaledRegression(Sample sample, Terms terms) {
    this.terms = terms;
    RowWeights weights = new RowWeights(sample.weights());
    response = Response.of(sample.response(), weights, terms);
    double ridgeRoot = Math.sqrt(terms.ridge()) * (response.unit() / response.objectiveRoot());
    design = new Design(sample.features(), weights, terms, response.columnLength(), ridgeRoot);
    model = new LinearModel(design.matrix, response.loss(), 0);
    ridges = new double[design.scales.length];
    Arrays.setAll(
        ridges, j -> Math.min(1, Math.pow(ridgeRoot * design.spreads[j] / design.scales[j], 2)));
  }

  /** Goes on with fewer rows and the same objective, if that pays over so many fits. */
  public void compress(int fits) {
    model = Compression.of(model, fits);
  }

  public Objective at(double mu) {
    double[] weights = new double[ridges.length];
    Arrays.setAll(weights, j -> terms.counts() ? price(mu) : Math.min(HEAVIEST, l1Weight(j, mu)));
    return new Objective(
        model,
        new ElasticPenalty(terms.counts() && mu > 0, terms.nonnegative(), weights, ridges),
        response.columnLength());
  }

  /** The weight of an l0 penalty, in the scaled objective's unit. */
  public double price(double mu) {
    return Math.min(HEAVIEST, mu / response.objectiveRoot() / response.objectiveRoot());
  }

  /** The point with no features. */
  public double[] baseline() {
    return design.scaled(new double[ridges.length], 1, response.baseline());
  }

  /** The weight at which a first feature is about to enter. */
  public double greatestMu() {
    Objective free = at(0);
    double[] z = baseline();
    double[] slopes = Problems.gradient(free.problem(), z);
    if (!terms.counts()) {
      return IntStream.range(0, ridges.length)
          .mapToDouble(j -> slopes[j] == 0 ? 0 : Math.abs(slopes[j]) / l1Weight(j, 1))
          .reduce(0, Math::max);
    }
    double[] curvatures = new Curvature(free, z).besideIntercept();
    return objective(
        IntStream.range(0, ridges.length)
            .mapToDouble(j -> curvatures[j] > 0 ? slopes[j] * slopes[j] / (2 * curvatures[j]) : 0)
            .reduce(0, Math::max));
  }

  public double[] scaled(double[] coefficients, double intercept) {
    return design.scaled(
        coefficients, response.unit(), (intercept - response.offset()) / response.unit());
  }

  public double[] coefficients(double[] z) {
    return design.coefficients(z, response.unit());
  }

  public double intercept(double[] z) {
    return response.offset() + response.unit() * design.intercept(z);
  }

  /** A value of the scaled objective in the data's units. */
  public double objective(double scaled) {
    return response.objective(scaled);
  }

  private double l1Weight(int j, double mu) {
    double root = response.objectiveRoot();
    return mu / root * (response.unit() / root) / (design.scales[j] / design.spreads[j]);
  }
}
