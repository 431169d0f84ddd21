package org.acutance.restore.internal.survey;

import org.acutance.imaging.internal.Volume;

/**
 * Measures the noise in what a fit has left, by its second difference along both x and y. That
 * holds little of the blurred light which the fit has yet to explain.
 */
final class ResidualNoise {
  /** The share of those differences that are independent. */
  private static final double BANDWIDTH = 0.26;

  private ResidualNoise() {}

  /** The residual is NaN where nothing was measured. Both are on the models' scale. */
  static NoiseLine of(Volume residual, double[] fitted, Statistics.Span span, double fallback) {
    NoiseLine line = new NoiseLine(span, BANDWIDTH, fallback);
    int width = residual.grid().width();
    int height = residual.grid().height();
    double[] values = residual.values();
    for (int row = 0; row < values.length / width; row++) {
      if (row % height > 0 && row % height < height - 1) {
        for (int i = row * width + 1; i < (row + 1) * width - 1; i++) {
          double difference = weigh(values, i, width, -2) / 6;
          if (!Double.isNaN(difference)) {
            line.add(weigh(fitted, i, width, 4) / 36, difference * difference);
          }
        }
      }
    }
    return line;
  }

  /** The sum around a pixel with the weights 1, middle, 1 along both axes. */
  private static double weigh(double[] values, int i, int width, double middle) {
    double above = values[i - width - 1] + middle * values[i - width] + values[i - width + 1];
    double here = values[i - 1] + middle * values[i] + values[i + 1];
    double below = values[i + width - 1] + middle * values[i + width] + values[i + width + 1];
    return above + middle * here + below;
  }
}
