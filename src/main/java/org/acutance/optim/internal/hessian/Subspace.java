package org.acutance.optim.internal.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;

/** The free coordinates of a Newton system, and the passage between them and whole vectors. */
public final class Subspace {
  public final boolean[] free;
  public final int[] indices;

  public Subspace(boolean[] free) {
    this.free = free;
    indices = IntStream.range(0, free.length).filter(i -> free[i]).toArray();
  }

  public static Subspace where(int dimension, IntPredicate isFree) {
    boolean[] free = new boolean[dimension];
    IntStream.range(0, dimension).forEach(i -> free[i] = isFree.test(i));
    return new Subspace(free);
  }

  /** Column j of a Hessian, by one product. */
  public static double[] column(Hessian hessian, int j, int dimension) {
    double[] unit = new double[dimension];
    double[] column = new double[dimension];
    unit[j] = 1;
    hessian.multiply(unit, column);
    return column;
  }

  int size() {
    return indices.length;
  }

  double[] gather(IntToDoubleFunction entry) {
    double[] part = new double[indices.length];
    Arrays.setAll(part, k -> entry.applyAsDouble(indices[k]));
    return part;
  }

  public double[] gather(double[] whole) {
    return Vectors.gather(whole, indices);
  }

  /** Factors, in place, a matrix on this subspace plus a diagonal, for use on whole vectors. */
  Optional<Factorization> factor(double[][] upper, double[] diagonal) {
    for (int k = 0; k < diagonal.length; k++) {
      upper[k][k] += diagonal[k];
    }
    return Cholesky.of(upper).map(this::embed);
  }

  /** Makes a solver on this subspace take whole vectors, and give zeros outside it. */
  Factorization embed(Factorization inner) {
    return (rhs, out) -> {
      double[] part = gather(rhs);
      inner.solve(part, part);
      Arrays.fill(out, 0);
      for (int k = 0; k < part.length; k++) {
        out[indices[k]] = part[k];
      }
    };
  }
}
