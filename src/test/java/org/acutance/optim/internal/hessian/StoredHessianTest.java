package org.acutance.optim.internal.hessian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.linalg.LinearOperator;
import org.acutance.optim.Oracle;
import org.acutance.optim.SmoothFunctions;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class StoredHessianTest {
  @Property(seed = "5", tries = 40)
  void bothSidesSolveTheSystemAsThePseudoinverseDoes(
      @ForAll long seed, @ForAll @IntRange(min = 2, max = 40) int rows, @ForAll boolean shifted) {
    Oracle data = new Oracle(seed, rows, 30);
    for (LinearOperator a : List.of(data.dense(), data.sparse())) {
      StoredHessian hessian =
          (StoredHessian) SmoothFunctions.leastSquares(a, data.b).hessian(new double[30]);
      check(data, hessian, j -> j % 3 != 0, shifted ? 0.5 : 0);
    }
  }

  @Test
  void aKeptFactorServesSystemsWithMorePinnedCoordinates() {
    Oracle data = new Oracle(6, 260, 210);
    StoredHessian hessian =
        (StoredHessian) SmoothFunctions.leastSquares(data.dense(), data.b).hessian(new double[210]);
    check(data, hessian, j -> j != 5, 0);
    check(data, hessian, j -> j != 5 && j % 70 != 1, 0);
    check(data, hessian, j -> j % 70 != 1, 0);
    check(data, hessian, j -> j % 70 != 1, 3);
  }

  private static void check(Oracle data, StoredHessian hessian, IntPredicate isFree, double shift) {
    int n = data.a[0].length;
    int[] chosen = IntStream.range(0, n).filter(isFree).toArray();
    boolean[] free = new boolean[n];
    SimpleMatrix pick = new SimpleMatrix(n, chosen.length);
    for (int k = 0; k < chosen.length; k++) {
      free[chosen[k]] = true;
      pick.set(chosen[k], k, 1);
    }
    SimpleMatrix a = new SimpleMatrix(data.a).mult(pick);
    SimpleMatrix system = a.transpose().mult(a).plus(shift, SimpleMatrix.identity(chosen.length));
    SimpleMatrix rhs = a.transpose().mult(new SimpleMatrix(data.b));
    SimpleMatrix expected =
        shift > 0 || a.getNumRows() > chosen.length
            ? system.solve(rhs)
            : a.pseudoInverse().mult(new SimpleMatrix(data.b));
    double[] x = data.transposeTimes(data.b);
    hessian.factor(free, j -> shift).orElseThrow().solve(x, x);
    assertThat(x)
        .containsExactly(pick.mult(expected).getDDRM().data, within(1e-7 * expected.normF()));
  }
}
