package org.acutance.optim.internal.function;

/** log(1 + exp(-y_i z)) / m, for m labels y_i that are -1 or 1. */
public final class LogisticLoss implements Loss {
  private final double[] labels;
  private final double share;

  public LogisticLoss(double[] labels) {
    for (double label : labels) {
      if (Math.abs(label) != 1) {
        throw new IllegalArgumentException("a label must be -1 or 1, not " + label);
      }
    }
    this.labels = labels;
    share = 1.0 / labels.length;
  }

  @Override
  public double evaluate(double[] predictions, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double margin = labels[i] * predictions[i];
      double odds = Math.exp(-Math.abs(margin));
      sum += Math.max(0, -margin) + log1p(odds);
      predictions[i] = -labels[i] * share * (margin > 0 ? odds : 1) / (1 + odds);
    }
    return share * sum;
  }

  @Override
  public double curvature(int i, double z) {
    double odds = Math.exp(-Math.abs(z));
    return share * odds / ((1 + odds) * (1 + odds));
  }

  @Override
  public double conjugate(int i, double slope) {
    double p = -labels[i] * slope / share;
    return p <= 0 || p >= 1 ? 0 : share * (p * Math.log(p) + (1 - p) * log1p(-p));
  }

  @Override
  public double maxCurvature() {
    return share / 4;
  }

  /** Math.log1p is a slow native call in Java 17. The second term undoes the rounding of 1 + x. */
  private static double log1p(double x) {
    double rounded = 1 + x;
    return Math.log(rounded) + (x - (rounded - 1)) / rounded;
  }
}
