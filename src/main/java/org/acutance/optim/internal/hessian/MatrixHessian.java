package org.acutance.optim.internal.hessian;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Factorization;

/** A symmetric matrix, stored entry by entry. The state of coordinate descent is Hd itself. */
public final class MatrixHessian implements StoredHessian {
  private final ColumnMatrix matrix;
  private final double[] diagonal;
  private final FactorCache factors = new FactorCache();

  public MatrixHessian(ColumnMatrix matrix) {
    this.matrix = matrix;
    diagonal = new double[matrix.columns()];
    matrix.forEach((i, j, value) -> diagonal[j] += i == j ? value : 0);
  }

  @Override
  public void multiply(double[] v, double[] out) {
    matrix.apply(v, out);
  }

  @Override
  public Optional<Factorization> factor(boolean[] free, IntToDoubleFunction shift) {
    Subspace subspace = new Subspace(free);
    if (!isWorthFactoring(subspace.size())) {
      return Optional.empty();
    }
    return factors.factor(free, shift, () -> factorAfresh(subspace, shift));
  }

  @Override
  public boolean isWorthFactoring(int freeCount) {
    return matrix.isWorthFactoring(freeCount);
  }

  @Override
  public double sweepsPerFactorization(int freeCount) {
    return matrix.sweepsPerCholesky(freeCount, freeCount);
  }

  @Override
  public int maxRank() {
    return matrix.columns();
  }

  @Override
  public int stateLength() {
    return matrix.rows();
  }

  @Override
  public double diagonal(int j) {
    return diagonal[j];
  }

  @Override
  public void move(int j, double distance, double[] state) {
    matrix.add(j, distance, state);
  }

  @Override
  public double product(int j, double moved, double[] state) {
    return state[j];
  }

  private Optional<Factorization> factorAfresh(Subspace subspace, IntToDoubleFunction shift) {
    double[][] block =
        Arrays.stream(subspace.indices)
            .mapToObj(j -> subspace.gather(matrix.column(j)))
            .toArray(double[][]::new);
    return subspace.factor(block, subspace.gather(shift));
  }
}
