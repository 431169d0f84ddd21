package org.acutance.optim.internal.hessian;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * Factors systems of one Hessian, and reuses an earlier factor for a system that only pins a few
 * more coordinates. With K the earlier matrix and E the unit vectors of those coordinates, the
 * solution is K^-1 (rhs - E m), where (E'K^-1 E) m = E'K^-1 rhs.
 */
public final class FactorCache {
  /** Factoring a system costs as much as solving it once for every so many of its coordinates. */
  private static final int SIDE_PER_SOLVE = 30;

  /** Smaller systems are factored afresh in no time, and more accurately. */
  public static final int LEAST_SIDE = 200;

  private final Map<Integer, double[]> inverseColumns = new HashMap<>();
  private boolean[] baseFree = {};
  private double[] baseShift = {};
  private @Nullable Factorization base;

  /** The factor for these free coordinates and shifts; {@code afresh} makes it from nothing. */
  Optional<Factorization> factor(
      boolean[] free, IntToDoubleFunction shift, Supplier<Optional<Factorization>> afresh) {
    Factorization earlier = base;
    if (earlier != null && covers(free, shift)) {
      int[] pinned = IntStream.range(0, free.length).filter(j -> baseFree[j] && !free[j]).toArray();
      long unknown = Arrays.stream(pinned).filter(j -> !inverseColumns.containsKey(j)).count();
      boolean few =
          unknown * SIDE_PER_SOLVE < free.length && 4 * inverseColumns.size() < free.length;
      return (few ? pin(earlier, pinned) : Optional.<Factorization>empty()).or(afresh);
    }
    base = null;
    inverseColumns.clear();
    Optional<Factorization> made = afresh.get();
    if (new Subspace(free).size() >= Math.max(LEAST_SIDE, 0.8 * free.length)) {
      base = made.orElse(null);
      baseFree = free.clone();
      baseShift = IntStream.range(0, free.length).mapToDouble(shift).toArray();
    }
    return made;
  }

  private boolean covers(boolean[] free, IntToDoubleFunction shift) {
    return IntStream.range(0, free.length)
        .allMatch(j -> !free[j] || (baseFree[j] && baseShift[j] == shift.applyAsDouble(j)));
  }

  private Optional<Factorization> pin(Factorization earlier, int[] pinned) {
    double[][] columns = new double[pinned.length][];
    double[][] schur = new double[pinned.length][pinned.length];
    for (int k = 0; k < pinned.length; k++) {
      double[] column =
          inverseColumns.computeIfAbsent(
              pinned[k], j -> Subspace.column(earlier::solve, j, baseFree.length));
      columns[k] = column;
      Arrays.setAll(schur[k], l -> column[pinned[l]]);
    }
    return Cholesky.of(schur)
        .map(
            small ->
                (rhs, out) -> {
                  Vectors.copy(rhs, out);
                  Arrays.stream(pinned).forEach(j -> out[j] = 0);
                  earlier.solve(out, out);
                  double[] multipliers = Arrays.stream(pinned).mapToDouble(j -> out[j]).toArray();
                  small.solve(multipliers, multipliers);
                  for (int k = 0; k < pinned.length; k++) {
                    Vectors.addScaled(out, -multipliers[k], columns[k], out);
                  }
                  Arrays.stream(pinned).forEach(j -> out[j] = 0);
                });
  }
}
