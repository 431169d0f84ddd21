package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.LogisticLoss;
import org.acutance.optim.internal.function.Loss;
import org.acutance.optim.internal.function.SquaredLoss;
import org.acutance.optim.internal.function.StudentLoss;

/**
 * A regression's response as the solver sees it: less an offset, and in a unit.
 *
 * @param objectiveRoot the square root of the objective's unit, whose own square could overflow
 * @param columnLength the length of columns at which the loss's curvature is about 1
 */
public record Response(
    Loss loss, double offset, double unit, double objectiveRoot, double columnLength) {
  public static Response squared(double[] b, boolean intercept) {
    double offset = intercept ? Design.mean(b) : 0;
    double length = Vectors.safeNorm(scaled(b, offset, 1));
    double unit = length > 0 ? length : 1;
    return new Response(new SquaredLoss(scaled(b, offset, unit)), offset, unit, unit, 1);
  }

  public static Response student(double[] b, boolean intercept, double nu) {
    double offset = intercept ? median(b) : 0;
    double unit = Math.sqrt(nu);
    return new Response(new StudentLoss(scaled(b, offset, unit), 1), offset, unit, 1, 1);
  }

  public static Response logistic(double[] labels) {
    return new Response(new LogisticLoss(labels), 0, 1, 1, Math.sqrt(labels.length));
  }

  /** The values, with those far from the rest pulled in. */
  public static double[] clipped(double[] b) {
    double middle = median(b);
    double reach = 10 * median(Arrays.stream(b).map(v -> Math.abs(v - middle)).toArray());
    return Arrays.stream(b)
        .map(v -> Math.max(middle - reach, Math.min(middle + reach, v)))
        .toArray();
  }

  /** A value of the scaled objective in the data's units. */
  public double objective(double scaled) {
    return scaled * objectiveRoot * objectiveRoot;
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static double[] scaled(double[] b, double offset, double unit) {
    return Arrays.stream(b).map(v -> (v - offset) / unit).toArray();
  }
}
