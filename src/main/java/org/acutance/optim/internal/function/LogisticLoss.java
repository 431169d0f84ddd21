package org.acutance.optim.internal.function;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;

/** w_i log(1 + exp(-y_i z)) / m, for m labels y_i that are -1 or 1, with weights w_i. */
public final class LogisticLoss implements Loss {
  private final double[] labels;
  private final double[] shares;

  public LogisticLoss(double[] labels) {
    this(labels, Vectors.filled(labels.length, 1));
  }

  public LogisticLoss(double[] labels, double[] weights) {
    for (double label : labels) {
      if (Math.abs(label) != 1) {
        throw new IllegalArgumentException("a label must be -1 or 1, not " + label);
      }
    }
    this.labels = labels;
    shares = Arrays.stream(weights).map(weight -> weight / labels.length).toArray();
  }

  @Override
  public double evaluate(double[] predictions, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      double margin = labels[i] * predictions[i];
      double odds = Math.exp(-Math.abs(margin));
      sum += shares[i] * (Math.max(0, -margin) + log1p(odds));
      predictions[i] = -labels[i] * shares[i] * (margin > 0 ? odds : 1) / (1 + odds);
    }
    return sum;
  }

  @Override
  public double curvature(int i, double z) {
    double odds = Math.exp(-Math.abs(z));
    return shares[i] * odds / ((1 + odds) * (1 + odds));
  }

  @Override
  public double conjugate(int i, double slope) {
    double p = -labels[i] * slope / shares[i];
    return p <= 0 || p >= 1 ? 0 : shares[i] * (p * Math.log(p) + (1 - p) * log1p(-p));
  }

  @Override
  public double maxCurvature() {
    return Vectors.maxAbs(shares) / 4;
  }

  /** Whether a total loss is so small that every row must be well on its own side. */
  public boolean separates(double loss) {
    return loss < Arrays.stream(shares).min().orElse(0) * Math.log(2) / 2;
  }

  /** Math.log1p is a slow native call in Java 17. The second term undoes the rounding of 1 + x. */
  private static double log1p(double x) {
    double rounded = 1 + x;
    return Math.log(rounded) + (x - (rounded - 1)) / rounded;
  }
}
