package org.acutance.restore.internal.model.sparse;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Factorization;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;

/**
 * A preconditioner that inverts the Hessian of each small cluster of close points. Such points can
 * trade flux for position almost freely, which is all that makes the Newton system hard.
 */
final class Clusters implements Hessian {
  private static final double CLOSE = 0.15;
  private static final int LARGEST = 6;

  private final List<int[]> columns = new ArrayList<>();
  private final List<Factorization> factors = new ArrayList<>();

  /** For the Gram matrix with this added to its diagonal. */
  Clusters(Gram gram, double[] shift) {
    boolean[] taken = new boolean[gram.spots.size()];
    for (int seed = 0; seed < taken.length; seed++) {
      List<Integer> members = taken[seed] ? List.of() : grow(gram, seed, taken);
      if (members.size() > 1) {
        double[][] matrix = gram.dense(members);
        int[] indices = new int[matrix.length];
        for (int i = 0; i < indices.length; i++) {
          indices[i] = members.get(i / gram.order) * gram.order + i % gram.order;
          matrix[i][i] += shift[indices[i]];
        }
        Optional<Factorization> factor = Cholesky.of(matrix);
        if (factor.isPresent()) {
          columns.add(indices);
          factors.add(factor.get());
        }
      }
    }
  }

  /** Takes in the closest free neighbour of any member, again and again. */
  private static List<Integer> grow(Gram gram, int seed, boolean[] taken) {
    List<Integer> members = new ArrayList<>();
    for (int next = seed; next >= 0 && members.size() < LARGEST; ) {
      members.add(next);
      taken[next] = true;
      next = -1;
      double closest = CLOSE;
      for (int member : members) {
        for (Gram.Link link : gram.neighbours(member)) {
          if (link.closeness() > closest && !taken[link.beside(member)]) {
            closest = link.closeness();
            next = link.beside(member);
          }
        }
      }
    }
    return members;
  }

  @Override
  public void multiply(double[] v, double[] out) {
    Vectors.copy(v, out);
    for (int cluster = 0; cluster < factors.size(); cluster++) {
      int[] indices = columns.get(cluster);
      double[] solved = new double[indices.length];
      factors.get(cluster).solve(Vectors.gather(v, indices), solved);
      for (int i = 0; i < indices.length; i++) {
        out[indices[i]] = solved[i];
      }
    }
  }
}
