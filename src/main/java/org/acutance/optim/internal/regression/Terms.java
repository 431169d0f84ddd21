package org.acutance.optim.internal.regression;

import java.util.stream.IntStream;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.StudentLoss;

/**
 * What a regression minimizes, but for the weight mu.
 *
 * @param counts whether mu is the price of a feature, and not the weight of an l1 norm
 * @param standardized whether penalties act on coefficients times their features' deviations
 * @param featureLimit the most coefficients that may be nonzero
 */
public record Terms(
    Family family,
    boolean counts,
    double nu,
    double ridge,
    boolean intercept,
    boolean nonnegative,
    boolean standardized,
    int featureLimit) {
  /** The kinds of loss. */
  public enum Family {
    SQUARED,
    STUDENT,
    LOGISTIC
  }

  public boolean limitsFeatures() {
    return featureLimit < Integer.MAX_VALUE;
  }

  /** The weighted mean error of predictions: their square, or else the loss itself. */
  public double meanError(Sample sample, double[] predictions) {
    double[] b = sample.response();
    double sum =
        switch (family) {
          case SQUARED ->
              IntStream.range(0, b.length)
                  .mapToDouble(i -> sample.weights()[i] * Math.pow(predictions[i] - b[i], 2))
                  .sum();
          case STUDENT ->
              new StudentLoss(b, sample.weights(), nu).evaluate(predictions.clone(), 0, b.length);
          case LOGISTIC ->
              b.length
                  * new LogisticLoss(b, sample.weights())
                      .evaluate(predictions.clone(), 0, b.length);
        };
    return sum / sample.totalWeight();
  }
}
