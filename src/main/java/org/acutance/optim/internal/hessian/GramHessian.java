package org.acutance.optim.internal.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.DenseMatrix;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;
import org.jspecify.annotations.Nullable;

/**
 * A'WA + ridge * I, with W diagonal. A system is factored on the side of the free columns or of the
 * rows, whichever is smaller.
 */
public final class GramHessian implements StoredHessian {
  /** The Woodbury formula divides by the shift, and loses all digits if that is much smaller. */
  private static final double LEAST_RELATIVE_SHIFT = 1e-10;

  private final ColumnMatrix matrix;
  private final double[] weights;
  private final double ridge;
  private final Hessian products;
  private final FactorCache factors = new FactorCache();

  /** The entries that have been asked for, and zero elsewhere. */
  private final double[] knownDiagonal;

  /** The upper triangle of all of A'WA, once a system has needed most of it. */
  private double[][] wholeGram = new double[0][];

  /** The indefinite Hessian that this one stands in for, if any. */
  private @Nullable GramHessian exact;

  public GramHessian(ColumnMatrix matrix, double[] weights, double ridge, Hessian products) {
    this.matrix = matrix;
    this.weights = weights;
    this.ridge = ridge;
    this.products = products;
    knownDiagonal = new double[matrix.columns()];
  }

  /** Systems are solved with {@code indefinite} where it is positive definite on their face. */
  public void standInFor(GramHessian indefinite) {
    exact = indefinite;
  }

  @Override
  public void multiply(double[] v, double[] out) {
    products.multiply(v, out);
  }

  @Override
  public boolean isWorthFactoring(int freeCount) {
    return matrix.isWorthFactoring(Math.min(freeCount, matrix.rows()));
  }

  @Override
  public double sweepsPerFactorization(int freeCount) {
    int side = Math.min(freeCount, matrix.rows());
    double gram = wholeGram.length > 0 ? 0 : side / (matrix instanceof DenseMatrix ? 12.0 : 4.0);
    return gram + matrix.sweepsPerCholesky(side, freeCount);
  }

  @Override
  public int maxRank() {
    return ridge > 0 ? matrix.columns() : matrix.rows();
  }

  @Override
  public Optional<Factorization> factor(boolean[] free, IntToDoubleFunction shift) {
    Subspace subspace = new Subspace(free);
    if (!isWorthFactoring(subspace.size())) {
      return Optional.empty();
    }
    double[] shifts = subspace.gather(i -> ridge + shift.applyAsDouble(i));
    if (subspace.size() <= matrix.rows()) {
      return Optional.ofNullable(exact)
          .flatMap(preferred -> preferred.factor(free, shift))
          .or(
              () ->
                  factors.factor(free, shift, () -> subspace.factor(columnGram(subspace), shifts)));
    }
    if (Arrays.stream(shifts).anyMatch(entry -> entry < 0)) {
      return Optional.empty();
    }
    int[] chosen = subspace.indices;
    return (Vectors.maxAbs(shifts) == 0 ? leastNorm(chosen) : woodbury(chosen, shifts))
        .map(subspace::embed);
  }

  /** Factors I + AEA', with E diagonal, on the smaller side. W must be I, and the ridge zero. */
  public Optional<Factorization> factorDual(double[] diagonal) {
    Subspace subspace = Subspace.where(diagonal.length, j -> diagonal[j] > 0);
    boolean[] free = subspace.free;
    int[] chosen = subspace.indices;
    if (!isWorthFactoring(chosen.length)) {
      return Optional.empty();
    }
    if (chosen.length > matrix.rows()) {
      return factorRowSide(chosen, subspace.gather(diagonal), 1);
    }
    return factor(free, j -> 1 / diagonal[j])
        .map(
            columnSide ->
                (rhs, out) -> {
                  double[] v = new double[free.length];
                  double[] y = new double[rhs.length];
                  Arrays.setAll(v, j -> free[j] ? matrix.dot(j, rhs) : 0);
                  columnSide.solve(v, v);
                  matrix.apply(v, y);
                  Vectors.addScaled(rhs, -1, y, out);
                });
  }

  private double[][] columnGram(Subspace subspace) {
    int columns = matrix.columns();
    if (wholeGram.length == 0) {
      if (subspace.size() < 0.8 * columns || !matrix.isWorthFactoring(columns)) {
        return matrix.columnGram(subspace.indices, weights);
      }
      wholeGram = matrix.columnGram(IntStream.range(0, columns).toArray(), weights);
    }
    return Arrays.stream(subspace.indices)
        .mapToObj(j -> subspace.gather(wholeGram[j]))
        .toArray(double[][]::new);
  }

  /** With B the chosen columns of sqrt(W) A, the pseudoinverse of B'B is B'(BB')^-2 B. */
  private Optional<Factorization> leastNorm(int[] chosen) {
    return factorRowSide(chosen, Vectors.filled(chosen.length, 1), 0)
        .map(
            rowSide ->
                (rhs, out) -> {
                  double[] y = applyRoot(chosen, rhs);
                  rowSide.solve(y, y);
                  rowSide.solve(y, y);
                  Vectors.copy(applyRootAdjoint(chosen, y), out);
                });
  }

  /** With E the inverse of the diagonal, the inverse is E - EB'(I + BEB')^-1 BE. */
  private Optional<Factorization> woodbury(int[] chosen, double[] diagonal) {
    double[] inverse = new double[chosen.length];
    Arrays.setAll(
        inverse, k -> 1 / Math.max(diagonal[k], LEAST_RELATIVE_SHIFT * diagonal(chosen[k])));
    return factorRowSide(chosen, inverse, 1)
        .map(
            rowSide ->
                (rhs, out) -> {
                  double[] scaled = new double[rhs.length];
                  Vectors.multiply(inverse, rhs, scaled);
                  double[] y = applyRoot(chosen, scaled);
                  rowSide.solve(y, y);
                  Vectors.addScaled(rhs, -1, applyRootAdjoint(chosen, y), out);
                  Vectors.multiply(inverse, out, out);
                });
  }

  /** Factors B diag(columnWeights) B' + shift * I. */
  private Optional<Factorization> factorRowSide(
      int[] chosen, double[] columnWeights, double shift) {
    double[][] gram = matrix.rowGram(chosen, columnWeights);
    double[] roots = Arrays.stream(weights).map(Math::sqrt).toArray();
    for (int i = 0; i < gram.length; i++) {
      for (int j = i; j < gram.length; j++) {
        gram[i][j] *= roots[i] * roots[j];
      }
      gram[i][i] += shift;
    }
    return Cholesky.of(gram);
  }

  private double[] applyRoot(int[] chosen, double[] v) {
    double[] y = new double[matrix.rows()];
    for (int k = 0; k < chosen.length; k++) {
      matrix.add(chosen[k], v[k], y);
    }
    Arrays.setAll(y, i -> Math.sqrt(weights[i]) * y[i]);
    return y;
  }

  private double[] applyRootAdjoint(int[] chosen, double[] y) {
    Arrays.setAll(y, i -> Math.sqrt(weights[i]) * y[i]);
    return Arrays.stream(chosen).mapToDouble(j -> matrix.dot(j, y)).toArray();
  }

  /** The state is WAd. */
  @Override
  public int stateLength() {
    return matrix.rows();
  }

  @Override
  public double diagonal(int j) {
    if (knownDiagonal[j] == 0) {
      knownDiagonal[j] = matrix.squaredNorm(j, weights) + ridge;
    }
    return knownDiagonal[j];
  }

  @Override
  public void move(int j, double distance, double[] state) {
    matrix.add(j, distance, weights, state);
  }

  @Override
  public double product(int j, double moved, double[] state) {
    return matrix.dot(j, state) + ridge * moved;
  }
}
