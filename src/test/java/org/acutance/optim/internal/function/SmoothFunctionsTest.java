package org.acutance.optim.internal.function;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.Matrices;
import org.acutance.optim.Oracle;
import org.acutance.optim.SmoothFunction;
import org.acutance.optim.SmoothFunctions;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;

class SmoothFunctionsTest {
  private static final int N = 7;
  private static final double H = 1e-6;

  private static List<SmoothFunction> all(long seed) {
    Oracle data = new Oracle(seed, 5, N);
    SimpleMatrix root = new SimpleMatrix(new Oracle(seed, N, N).a);
    List<SmoothFunction> all = new ArrayList<>(List.of(SmoothFunctions.maxEnvelope(N, 0.5)));
    for (LinearOperator q :
        new Oracle(root.plus(root.transpose()).toArray2(), data.b).everyForm()) {
      all.add(SmoothFunctions.quadratic(q, data.a[0]));
    }
    for (LinearOperator a : data.everyForm()) {
      all.add(SmoothFunctions.leastSquares(a, data.b, 0.3));
      all.add(SmoothFunctions.studentT(a, data.b, 0.4));
      all.add(SmoothFunctions.logistic(a, data.labels()));
    }
    return all;
  }

  @Property(seed = "3", tries = 25)
  void derivativesAgreeWithFiniteDifferences(@ForAll long seed) {
    Random random = new Random(seed + 1);
    double[] x = Oracle.gaussian(random, N);
    double[] v = Oracle.gaussian(random, N);
    for (SmoothFunction f : all(seed)) {
      double[] gradient = new double[N];
      double[] ahead = new double[N];
      double[] behind = new double[N];
      double[] product = new double[N];
      f.evaluate(x, gradient);
      double rise = f.evaluate(along(x, H, v), ahead) - f.evaluate(along(x, -H, v), behind);
      f.hessian(x).multiply(v, product);
      assertThat(new SimpleMatrix(gradient).dot(new SimpleMatrix(v)))
          .isCloseTo(rise / (2 * H), within(1e-6));
      assertThat(product)
          .containsExactly(
              IntStream.range(0, N).mapToDouble(j -> (ahead[j] - behind[j]) / (2 * H)).toArray(),
              within(1e-5));
      assertThat(new SimpleMatrix(product).normF())
          .isLessThanOrEqualTo(f.lipschitz() * new SimpleMatrix(v).normF());
    }
  }

  @Property(seed = "4", tries = 20)
  void theLipschitzBoundIsJustAboveTheSquaredNorm(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 80) int rows,
      @ForAll @IntRange(min = 1, max = 80) int columns) {
    Oracle data = new Oracle(seed, rows, columns);
    assertThat(SmoothFunctions.leastSquares(data.dense(), data.b).lipschitz() / data.squaredNorm())
        .isBetween(1.0, 1.02);
  }

  @Test
  void lossesStayFiniteFarOut() {
    LinearOperator one = Matrices.dense(new double[][] {{1}});
    double[] slope = new double[1];
    assertThat(SmoothFunctions.logistic(one, new double[] {1}).evaluate(new double[] {-1e5}, slope))
        .isEqualTo(1e5);
    assertThat(slope).containsExactly(-1);
    assertThat(SmoothFunctions.logistic(one, new double[] {1}).evaluate(new double[] {100}, slope))
        .isCloseTo(Math.exp(-100), withinPercentage(1e-10));
    assertThat(
            SmoothFunctions.studentT(one, new double[] {0}, 1)
                .evaluate(new double[] {1e200}, slope))
        .isCloseTo(400 * Math.log(10), within(1e-9));
  }

  @Test
  void badDataIsRefused() {
    Oracle data = new Oracle(1, 3, 3);
    assertThatThrownBy(() -> SmoothFunctions.quadratic(data.dense(), data.b))
        .hasMessageContaining("symmetric");
    assertThatThrownBy(() -> SmoothFunctions.logistic(data.dense(), new double[] {0, 1, 1}))
        .hasMessageContaining("-1 or 1");
    assertThatThrownBy(() -> SmoothFunctions.leastSquares(data.dense(), new double[2]))
        .hasMessageContaining("3 entries");
    assertThatThrownBy(() -> Matrices.dense(new double[][] {{Double.NaN}}))
        .hasMessageContaining("finite");
  }

  private static double[] along(double[] x, double t, double[] v) {
    return IntStream.range(0, N).mapToDouble(j -> x[j] + t * v[j]).toArray();
  }
}
