package org.acutance.optim;

import java.util.OptionalDouble;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.internal.function.Box;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.function.Quadratic;

/**
 * Minimizes x'Qx / 2 + c'x within bounds, for a stored symmetric Q. As in a {@link Regression}, the
 * solver works on an equivalent scaled problem, so the answer does not depend on the units. If Q is
 * indefinite, the answer is a critical point.
 */
public final class BoxProgram {
  /** The rounding error of a gradient, as a share of the terms that it is summed from. */
  private static final double ROUNDING = 1e-13;

  private final Box box;
  private final Box scaledBox;
  private final Problem scaled;
  private final double[] linear;

  /** x_j is z_j * unit / scales_j, and the objective's unit is the square of this one. */
  private final double unit;

  private final double[] scales;

  /** A program whose bounds may be infinite. */
  public BoxProgram(LinearOperator q, double[] c, double[] lower, double[] upper) {
    ColumnMatrix stored = ColumnMatrix.required(q);
    Quadratic.checkSymmetric(stored);
    SmoothFunctions.perRow(q, "the linear term", c);
    box = new Box(Require.length(c.length, "the bounds", lower), upper);
    scales = Vectors.filled(c.length, 1);
    stored.forEach(
        (i, j, value) -> scales[j] = i == j && value != 0 ? Math.sqrt(Math.abs(value)) : scales[j]);
    double size =
        Vectors.safeNorm(each(j -> box.prox(j, -c[j] / scales[j] / scales[j], 1) * scales[j]));
    unit = size > 0 && Double.isFinite(size) ? size : 1;
    linear = each(j -> c[j] / scales[j] / unit);
    scaledBox =
        new Box(each(j -> lower[j] * scales[j] / unit), each(j -> upper[j] * scales[j] / unit));
    scaled =
        new Problem(
            new Quadratic(stored.map((i, j, value) -> value / scales[i] / scales[j]), linear),
            scaledBox);
  }

  /** Solves with the {@linkplain Solvers#recommended recommended} solver. */
  public Fit solve(SolverOptions options) {
    return solve(Solvers.recommended(scaled), options);
  }

  /**
   * Solves with this solver.
   *
   * @throws IllegalArgumentException if it cannot take the problem
   */
  public Fit solve(Solver solver, SolverOptions options) {
    Result result =
        solver.solve(
            scaled,
            each(j -> scaledBox.prox(j, 0, 1)),
            options.withCheck(z -> isAccurate(z, options.tolerance())));
    double[] z = result.x();
    double gap = gap(z);
    return new Fit(
        solver,
        new Result(
            each(j -> unscaled(j, z[j])),
            result.objective() * unit * unit,
            result.status(),
            result.trace()),
        0,
        0,
        Double.isFinite(gap) && Problems.isConvex(scaled)
            ? OptionalDouble.of(gap * unit * unit)
            : OptionalDouble.empty(),
        false);
  }

  private double unscaled(int j, double z) {
    if (z == scaledBox.lower[j] || z == scaledBox.upper[j]) {
      return z == scaledBox.lower[j] ? box.lower[j] : box.upper[j];
    }
    return box.prox(j, z * unit / scales[j], 1);
  }

  /** The gradient's rounding error is judged by c, so that running off to infinity never passes. */
  private boolean isAccurate(double[] z, double tolerance) {
    double[] gradient = Problems.gradient(scaled, z);
    double[] violation = each(j -> room(j, z[j], gradient[j]) == 0 ? 0 : gradient[j]);
    double share = Math.max(ROUNDING, 1e-3 * tolerance);
    return gap(z) <= tolerance * Math.abs(scaled.objective(z))
        || Vectors.safeNorm(violation) <= share * (1 + Math.min(1e3, Vectors.safeNorm(linear)));
  }

  /** How far the linearization at z falls within the box, which is the gap to Wolfe's dual. */
  private double gap(double[] z) {
    double[] gradient = Problems.gradient(scaled, z);
    return Vectors.sum(each(j -> Math.abs(gradient[j]) * room(j, z[j], gradient[j])));
  }

  /** The distance downhill to a bound. */
  private double room(int j, double z, double slope) {
    return slope == 0 ? 0 : slope > 0 ? z - scaledBox.lower[j] : scaledBox.upper[j] - z;
  }

  private double[] each(IntToDoubleFunction entry) {
    return IntStream.range(0, scales.length).mapToDouble(entry).toArray();
  }
}
