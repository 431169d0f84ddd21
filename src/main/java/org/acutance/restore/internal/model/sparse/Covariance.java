package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Vectors;

/** How well a point is known, given that its closest neighbours are unknown too. */
final class Covariance {
  private static final int MOST_NEIGHBOURS = 6;
  private static final double CLOSE = 0.02;

  /** Keeps points that coincide from making the matrix singular. */
  private static final double RIDGE = 1e-6;

  private final int order;

  /** The Cholesky factor of the point's own Hessian, after the neighbours' are eliminated. */
  private final double[][] root;

  Covariance(Gram gram, int point) {
    order = gram.order;
    List<Integer> members = new ArrayList<>();
    for (Gram.Link link : gram.neighbours(point)) {
      if (members.size() < MOST_NEIGHBOURS && link.closeness() > CLOSE) {
        members.add(link.beside(point));
      }
    }
    members.add(point);
    double[][] matrix = factored(gram, members);
    int first = matrix.length - order;
    root = new double[order][];
    Arrays.setAll(root, a -> Arrays.copyOfRange(matrix[first + a], first, matrix.length));
  }

  private static double[][] factored(Gram gram, List<Integer> members) {
    for (double ridge = RIDGE; ; ridge *= 10) {
      double[][] matrix = gram.dense(members);
      for (int i = 0; i < matrix.length; i++) {
        matrix[i][i] += ridge;
      }
      if (Cholesky.factor(matrix, 0) || ridge > 1) {
        return matrix;
      }
    }
  }

  /** The share of the squares of the point's image that its neighbours cannot stand in for. */
  double ownShare() {
    return root[0][0] * root[0][0];
  }

  /** The deviation of one of the point's scaled unknowns, if the noise is 1. */
  double deviation(int column) {
    double[] row = new double[order];
    for (int j = column; j < order; j++) {
      double sum = j == column ? 1 : 0;
      for (int k = column; k < j; k++) {
        sum -= row[k] * root[k][j];
      }
      row[j] = sum / root[j][j];
    }
    return Vectors.norm(row);
  }
}
