package org.acutance.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Vectors;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MatricesTest {
  @Property(seed = "21", tries = 30)
  void productsAndGramMatricesAgreeWithEjml(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 70) int rows,
      @ForAll @IntRange(min = 1, max = 70) int columns) {
    Random random = new Random(seed);
    SimpleMatrix a = random(random, rows, columns);
    a = a.elementOp((int i, int j, double value) -> random.nextInt(3) == 0 ? value : 0);
    SimpleMatrix x = random(random, columns, 1);
    SimpleMatrix y = random(random, rows, 1);
    int[] all = IntStream.range(0, columns).toArray();
    for (ColumnMatrix matrix :
        List.of(ColumnMatrix.required(Matrices.dense(a.toArray2())), sparse(a))) {
      double[] ax = new double[rows];
      double[] aty = new double[columns];
      matrix.apply(data(x), ax);
      matrix.applyAdjoint(data(y), aty);
      assertThat(ax).containsExactly(data(a.mult(x)), within(1e-12));
      assertThat(aty).containsExactly(data(a.transpose().mult(y)), within(1e-12));
      double[] dots = new double[columns];
      matrix.dots(all, data(y), dots);
      assertThat(dots).isEqualTo(aty);
      assertUpper(
          matrix.columnGram(all, data(y)), a.transpose().mult(SimpleMatrix.diag(data(y))).mult(a));
      assertUpper(
          matrix.rowGram(all, data(x)), a.mult(SimpleMatrix.diag(data(x))).mult(a.transpose()));
      ColumnMatrix ends = matrix.append(data(y)).select(new int[] {columns, 0});
      assertThat(ends.column(0)).isEqualTo(data(y));
      assertThat(ends.column(1)).isEqualTo(data(a.getColumn(0)));
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 31, 32, 33, 150})
  void choleskyAndConjugateGradientsAgreeWithEjml(int n) {
    SimpleMatrix root = random(new Random(n), n + 20, n);
    SimpleMatrix system = root.transpose().mult(root);
    SimpleMatrix rhs = random(new Random(1), n, 1);
    double[] x = new double[n];
    Cholesky.of(system.toArray2()).orElseThrow().solve(data(rhs), x);
    assertThat(x).containsExactly(data(system.solve(rhs)), within(1e-10));
    new ConjugateGradient(n)
        .solve(
            Matrices.dense(system.toArray2())::apply,
            null,
            null,
            data(rhs).clone(),
            x,
            new ConjugateGradient.Limits(1e-11, 1000, () -> false));
    assertThat(x).containsExactly(data(system.solve(rhs)), within(1e-9));
  }

  @Test
  void choleskyRefusesSingularAndIndefiniteMatrices() {
    SimpleMatrix root = random(new Random(1), 20, 40);
    assertThat(Cholesky.of(root.transpose().mult(root).toArray2())).isEmpty();
    assertThat(Cholesky.of(new double[][] {{1, 2}, {2, 1}})).isEmpty();
  }

  @Test
  void sparseEntriesAtOnePlaceAreAdded() {
    LinearOperator a =
        Matrices.sparse(2, 1, new int[] {1, 0, 1}, new int[3], new double[] {2, 5, 4});
    assertThat(ColumnMatrix.required(a).column(0)).containsExactly(5, 6);
    assertThatThrownBy(() -> Matrices.sparse(2, 1, new int[] {2}, new int[1], new double[1]))
        .hasMessageContaining("outside");
  }

  @Test
  void rowsOfAnySizeGetLengthOne() {
    ColumnMatrix a =
        ColumnMatrix.required(
            Matrices.dense(new double[][] {{3e200, 4e200}, {0, 0}, {3e-200, 4e-200}}));
    assertThat(a.withUnitRows().column(0))
        .containsExactly(new double[] {0.6, 0, 0.6}, within(1e-15));
  }

  @Test
  void theNumberOfThreadsChangesNoBit() {
    ColumnMatrix a =
        ColumnMatrix.required(Matrices.dense(random(new Random(1), 2100, 200).toArray2()));
    double[] weights = new Random(2).doubles(200_000).toArray();
    Supplier<double[]> work =
        () -> {
          double[] y = new double[2100];
          double[] x = Arrays.copyOf(weights, 200);
          a.apply(x, y);
          Cholesky.of(a.columnGram(IntStream.range(0, 200).toArray(), weights))
              .orElseThrow()
              .solve(x, x);
          return new double[] {Vectors.norm(x), Vectors.norm(y), Vectors.sum(weights)};
        };
    assertThat(Threads.limit(3, work)).isEqualTo(Threads.limit(1, work));
  }

  private static ColumnMatrix sparse(SimpleMatrix a) {
    int n = a.getNumCols();
    return ColumnMatrix.required(
        Matrices.sparse(
            a.getNumRows(),
            n,
            IntStream.range(0, a.getNumElements()).map(k -> k / n).toArray(),
            IntStream.range(0, a.getNumElements()).map(k -> k % n).toArray(),
            data(a)));
  }

  private static void assertUpper(double[][] upper, SimpleMatrix expected) {
    double worst = 0;
    for (int i = 0; i < upper.length; i++) {
      for (int j = i; j < upper.length; j++) {
        worst = Math.max(worst, Math.abs(upper[i][j] - expected.get(i, j)));
      }
    }
    assertThat(worst).isLessThan(1e-12);
  }

  private static SimpleMatrix random(Random random, int rows, int columns) {
    return SimpleMatrix.random_DDRM(rows, columns, -1, 1, random);
  }

  private static double[] data(SimpleMatrix matrix) {
    return matrix.getDDRM().data;
  }
}
