package org.acutance.optim;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.regression.Sample;
import org.acutance.optim.internal.regression.Terms;

/**
 * How well each weight of a path predicts rows that its fit never saw. The error is the mean square
 * for least squares, and the mean loss otherwise. See {@link Regression#crossValidate}.
 */
public final class CrossValidation {
  private final List<Fit> path;
  private final double[] errors;
  private final double[] standardErrors;
  private int stoppedShort;

  /** Scores the path, with a fitter that is given a fold's training rows and then each weight. */
  CrossValidation(
      Sample all,
      Terms terms,
      int[] foldOf,
      List<Fit> path,
      Function<Sample, DoubleFunction<Fit>> fitters) {
    this.path = path;
    int folds = Arrays.stream(foldOf).max().orElseThrow() + 1;
    double[] shares = new double[folds];
    double[][] scores = new double[path.size()][folds];
    for (int fold = 0; fold < folds; fold++) {
      int left = fold;
      Sample unseen = all.where(i -> foldOf[i] == left);
      DoubleFunction<Fit> fitter = fitters.apply(all.where(i -> foldOf[i] != left));
      shares[fold] = unseen.totalWeight() / all.totalWeight();
      for (int k = 0; k < path.size(); k++) {
        Fit fit = fitter.apply(path.get(k).mu());
        stoppedShort += fit.result().status() != Status.CONVERGED && !fit.hasNoMinimizer() ? 1 : 0;
        scores[k][fold] = terms.meanError(unseen, fit.predict(unseen.features()));
      }
    }
    errors = Arrays.stream(scores).mapToDouble(own -> Vectors.dot(own, shares)).toArray();
    standardErrors = new double[errors.length];
    for (int k = 0; k < errors.length; k++) {
      for (int fold = 0; fold < folds; fold++) {
        scores[k][fold] = Math.sqrt(shares[fold] / (folds - 1)) * (scores[k][fold] - errors[k]);
      }
      standardErrors[k] = Vectors.safeNorm(scores[k]);
    }
  }

  /** The fits to all rows, from the greatest weight down. */
  public List<Fit> path() {
    return path;
  }

  /** The error at each weight of the path. */
  public double[] errors() {
    return errors.clone();
  }

  /** The standard error of each error, from its spread over the folds. */
  public double[] standardErrors() {
    return standardErrors.clone();
  }

  /** The fit to all rows at the weight with the least error. */
  public Fit best() {
    return path.get(firstWithin(0));
  }

  /** The fit at the greatest weight whose error is within one standard error of the least. */
  public Fit simplest() {
    return path.get(firstWithin(standardErrors[firstWithin(0)]));
  }

  /** How many fits to folds met a limit or stalled, so that their errors are in doubt. */
  public int stoppedShort() {
    return stoppedShort;
  }

  private int firstWithin(double margin) {
    double least = Arrays.stream(errors).filter(Double::isFinite).min().orElse(0);
    // Neighbouring l0 weights often give one fit, whose errors differ only by rounding.
    return IntStream.range(0, errors.length)
        .filter(k -> errors[k] <= least * (1 + 1e-9) + margin)
        .findFirst()
        .orElse(0);
  }
}
