package org.acutance.optim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.acutance.linalg.Matrices;
import org.ejml.simple.SimpleMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The l0 regressions, against trying every subset. */
class SubsetTest {
  private static final int FEATURES = 11;

  @ParameterizedTest
  @CsvSource({"0.9,1,0", "0.98,0.3,0", "0.95,0.5,0.1"})
  void leastSquaresFindsTheOptimumOfNearlyAllCorrelatedDraws(double rho, double mu, double ridge) {
    int found = 0;
    int foundWithLimit = 0;
    for (int seed = 0; seed < 40; seed++) {
      Oracle data = correlated(seed, 30, rho);
      double[] least = leastBySize(FEATURES, subset -> squares(data, subset, ridge));
      Regression regression = Regression.l0l2(data.dense(), data.b, mu, ridge).withIntercept();
      found += reaches(regression, priced(least, mu));
      foundWithLimit += reaches(regression.withFeatureLimit(4), least[4]);
    }
    assertThat(found).isGreaterThanOrEqualTo(38);
    assertThat(foundWithLimit).isGreaterThanOrEqualTo(38);
  }

  @Test
  void logisticFindsTheOptimumOfNearlyAllCorrelatedDraws() {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Oracle data = correlated(seed, 60, 0.9);
      Oracle few = new Oracle(columns(data, 0xff).toArray2(), data.b);
      double[] least = leastBySize(8, subset -> logistic(few, subset, 1e-3));
      Regression regression =
          Regression.logisticL0(few.dense(), few.labels(), 0.01).withRidge(1e-3);
      found +=
          reaches(regression, priced(least, 0.01))
              + reaches(regression.withFeatureLimit(3), least[3]);
    }
    assertThat(found).isGreaterThanOrEqualTo(38);
  }

  @Test
  void aSquareIsNotFittedByItsNeighbours() {
    double[][] powers =
        IntStream.rangeClosed(1, 6)
            .mapToObj(t -> new double[] {t, t * t, t * t * t})
            .toArray(double[][]::new);
    double[] y = Arrays.stream(powers).mapToDouble(row -> 1 + 3 * row[1]).toArray();
    Fit fit = Regression.l0l2(Matrices.dense(powers), y, 1, 0).withIntercept().solve();
    assertThat(fit.result().x()).containsExactly(new double[] {0, 3, 0}, within(1e-7));
    assertThat(fit.intercept()).isCloseTo(1, within(1e-6));
  }

  @Test
  void studentTFindsFewFeaturesAmongManyDespiteOutliers() {
    int found = 0;
    for (int seed = 0; seed < 20; seed++) {
      Oracle data = new Oracle(seed, 80, 200);
      for (int i = 0; i < data.b.length; i++) {
        double[] row = data.a[i];
        data.b[i] = 9 * row[3] - 6 * row[70] + 4 * row[150] + data.b[i] * (i % 8 == 0 ? 80 : 0.5);
      }
      double[] x = Regression.studentT(data.dense(), data.b, 3, 1).solve().result().x();
      found +=
          Arrays.equals(
                  IntStream.range(0, 200).filter(j -> x[j] != 0).toArray(), new int[] {3, 70, 150})
              ? 1
              : 0;
    }
    assertThat(found).isGreaterThanOrEqualTo(19);
  }

  @Property(seed = "31", tries = 15)
  void aSignConstraintHoldsAndLosesToNoSubset(@ForAll long seed) {
    Oracle data = correlated(seed, 30, 0.7);
    Regression signed =
        Regression.l0l2(data.dense(), data.b, 0.5, 0).withIntercept().withNonnegativeCoefficients();
    double[] least =
        leastBySize(
            FEATURES,
            subset ->
                isPositive(data, subset) ? squares(data, subset, 0) : Double.POSITIVE_INFINITY);
    assertThat(Arrays.stream(signed.solve().result().x()).min().orElseThrow()).isNotNegative();
    assertThat(reaches(signed, priced(least, 0.5))).isOne();
  }

  @Test
  void hundredsOfFeaturesAreStillChosenWell() {
    Oracle data = new Oracle(1, 900, 420);
    double[] truth = IntStream.range(0, 420).mapToDouble(j -> j < 350 ? 1 : 0).toArray();
    Fit fit = Regression.l0l2(data.dense(), data.times(truth), 1, 0).solve();
    assertThat(fit.result().x()).containsExactly(truth, within(1e-6));
  }

  @Test
  void aSearchThatIsCutShortSaysSo() {
    Oracle data = correlated(1, 30, 0.9);
    Fit fit =
        Regression.l0l2(data.dense(), data.b, 1, 0)
            .solve(SolverOptions.defaults().withCancellation(() -> true));
    assertThat(fit.result().status()).isEqualTo(Status.CANCELLED);
  }

  /** Neighbouring features correlate by rho, and five of either sign make the response. */
  private static Oracle correlated(long seed, int rows, double rho) {
    Oracle data = new Oracle(seed, rows, FEATURES);
    Random random = new Random(~seed);
    double[] truth = new double[FEATURES];
    random.ints(5, 0, FEATURES).forEach(j -> truth[j] = random.nextBoolean() ? 2 : -2);
    for (double[] row : data.a) {
      Arrays.setAll(
          row, j -> j == 0 ? row[0] : rho * row[j - 1] + Math.sqrt(1 - rho * rho) * row[j]);
    }
    double[] signal = data.times(truth);
    Arrays.setAll(data.b, i -> signal[i] + 0.7 * data.b[i]);
    return data;
  }

  private static int reaches(Regression regression, double optimum) {
    Result result = regression.solve().result();
    assertThat(result.status()).isEqualTo(Status.CONVERGED);
    assertThat(result.objective()).isGreaterThan(optimum * (1 - 1e-7));
    return result.objective() < optimum * (1 + 1e-7) ? 1 : 0;
  }

  private static double[] leastBySize(int features, IntToDoubleFunction loss) {
    double[] least = Oracle.filled(features + 1, Double.POSITIVE_INFINITY);
    for (int subset = 0; subset < 1 << features; subset++) {
      int size = Integer.bitCount(subset);
      least[size] = Math.min(least[size], loss.applyAsDouble(subset));
    }
    return least;
  }

  private static double priced(double[] least, double mu) {
    return IntStream.range(0, least.length).mapToDouble(k -> least[k] + mu * k).min().orElseThrow();
  }

  private static SimpleMatrix columns(Oracle data, int subset) {
    int[] chosen = BitSet.valueOf(new long[] {subset}).stream().toArray();
    return new SimpleMatrix(
        Arrays.stream(data.a)
            .map(row -> Arrays.stream(chosen).mapToDouble(j -> row[j]).toArray())
            .toArray(double[][]::new));
  }

  /** The chosen columns, and last a constant. */
  private static SimpleMatrix design(Oracle data, int subset) {
    SimpleMatrix ones = SimpleMatrix.ones(data.b.length, 1);
    return subset == 0 ? ones : columns(data, subset).concatColumns(ones);
  }

  private static boolean isPositive(Oracle data, int subset) {
    double[] x = design(data, subset).solve(new SimpleMatrix(data.b)).getDDRM().data;
    return Arrays.stream(x, 0, Integer.bitCount(subset)).allMatch(v -> v > 0);
  }

  private static double squares(Oracle data, int subset, double ridge) {
    SimpleMatrix a = design(data, subset);
    SimpleMatrix b = new SimpleMatrix(data.b);
    SimpleMatrix shift = SimpleMatrix.identity(a.getNumCols()).scale(2 * ridge);
    shift.set(a.getNumCols() - 1, a.getNumCols() - 1, 0);
    SimpleMatrix pull = a.transpose().mult(b);
    return (b.dot(b) - pull.dot(a.transpose().mult(a).plus(shift).solve(pull))) / 2;
  }

  /** By Newton's method, with no intercept. */
  private static double logistic(Oracle data, int subset, double ridge) {
    if (subset == 0) {
      return Math.log(2);
    }
    int rows = data.b.length;
    SimpleMatrix a = SimpleMatrix.diag(data.labels()).mult(columns(data, subset));
    SimpleMatrix x = new SimpleMatrix(a.getNumCols(), 1);
    for (int step = 0; step < 10; step++) {
      SimpleMatrix p = a.mult(x).elementExp().plus(1).elementPower(-1);
      SimpleMatrix weighted = a.copy();
      IntStream.range(0, a.getNumElements())
          .forEach(
              k ->
                  weighted.set(
                      k, a.get(k) * p.get(k / a.getNumCols()) * (1 - p.get(k / a.getNumCols()))));
      SimpleMatrix hessian =
          a.transpose()
              .mult(weighted)
              .divide(rows)
              .plus(2 * ridge, SimpleMatrix.identity(a.getNumCols()));
      x = x.plus(hessian.solve(a.transpose().mult(p).divide(rows).plus(-2 * ridge, x)));
    }
    return a.mult(x).negative().elementExp().plus(1).elementLog().elementSum() / rows
        + ridge * x.dot(x);
  }
}
