package org.acutance.restore.internal.model.adaptive;

import org.acutance.linalg.internal.Parallel;
import org.acutance.restore.internal.model.Observation;

/** Keeps the light: clipping a scene at its floor would otherwise brighten a dark picture. */
final class Exposure {
  private static final int ROUNDS = 30;

  /** The shift that no longer matters, on the models' scale. */
  private static final double ACCURACY = 1e-6;

  private Exposure() {}

  /** Shifts x and clips it at the floor, so that its blurred image is as bright as the data. */
  static void match(double[] x, Observation observation, double floor) {
    double light = observation.light();
    double[] shareSeen = observation.coverage();
    // Newton's method, on a convex function of the shift.
    double shift = 0;
    for (int round = 0; round < ROUNDS; round++) {
      double step = (light - light(x, shareSeen, floor, shift)) / slope(x, shareSeen, floor, shift);
      if (!Double.isFinite(step) || Math.abs(step) < ACCURACY) {
        break;
      }
      shift += step;
    }
    double found = shift;
    Parallel.range(
        x.length,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            x[i] = Math.max(floor, x[i] + found);
          }
        });
  }

  private static double light(double[] x, double[] shareSeen, double floor, double shift) {
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += shareSeen[i] * Math.max(floor, x[i] + shift);
          }
          return sum;
        });
  }

  private static double slope(double[] x, double[] shareSeen, double floor, double shift) {
    return Parallel.sum(
        x.length,
        (from, to) -> {
          double sum = 0;
          for (int i = from; i < to; i++) {
            sum += x[i] + shift > floor ? shareSeen[i] : 0;
          }
          return sum;
        });
  }
}
