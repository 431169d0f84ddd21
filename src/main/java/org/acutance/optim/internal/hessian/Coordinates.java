package org.acutance.optim.internal.hessian;

import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;

/**
 * A Hessian H as coordinate descent sees it. A state, zero at first, sums up a displacement d in
 * whatever form makes one entry of Hd cheap. It is linear in d.
 */
public interface Coordinates {
  int stateLength();

  /** H_jj. */
  double diagonal(int j);

  /** Adds {@code distance} to d_j. */
  void move(int j, double distance, double[] state);

  /** (Hd)_j, where d_j is {@code moved}. */
  double product(int j, double moved, double[] state);

  /** For a Hessian known only by its products: a column costs one product, and is kept. */
  static Coordinates probing(Hessian hessian, int dimension) {
    double[][] columns = new double[dimension][];
    return new Coordinates() {
      @Override
      public int stateLength() {
        return dimension;
      }

      @Override
      public double diagonal(int j) {
        return column(j)[j];
      }

      @Override
      public void move(int j, double distance, double[] state) {
        Vectors.addScaled(state, distance, column(j), state);
      }

      @Override
      public double product(int j, double moved, double[] state) {
        return state[j];
      }

      private double[] column(int j) {
        if (columns[j] == null) {
          columns[j] = Subspace.column(hessian, j, dimension);
        }
        return columns[j];
      }
    };
  }
}
