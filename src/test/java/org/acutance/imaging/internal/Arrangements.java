package org.acutance.imaging.internal;

import java.util.Random;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import org.acutance.imaging.Grid;
import org.acutance.linalg.LinearOperator;
import org.ejml.simple.SimpleMatrix;

/** Random grids and values, and dense forms of operators. */
public final class Arrangements {
  private Arrangements() {}

  /** Pictures and stacks with odd, even and prime sides. */
  public static Arbitrary<Grid> grids(int longestSide, int deepest) {
    return Combinators.combine(
            Arbitraries.integers().between(1, longestSide),
            Arbitraries.integers().between(1, longestSide),
            Arbitraries.integers().between(1, deepest))
        .as(Grid::new);
  }

  public static double[] values(int length, Random random) {
    return random.doubles(length, -1, 1).toArray();
  }

  public static Volume kernel(Grid grid, Random random) {
    return new Volume(grid, random.doubles(grid.size(), 0, 2.0 / grid.size()).toArray());
  }

  public static double dot(double[] a, double[] b) {
    return new SimpleMatrix(a).dot(new SimpleMatrix(b));
  }

  public static SimpleMatrix dense(LinearOperator operator) {
    SimpleMatrix matrix = new SimpleMatrix(operator.rows(), operator.columns());
    double[] column = new double[operator.rows()];
    for (int j = 0; j < operator.columns(); j++) {
      double[] unit = new double[operator.columns()];
      unit[j] = 1;
      operator.apply(unit, column);
      matrix.setColumn(j, 0, column);
    }
    return matrix;
  }
}
