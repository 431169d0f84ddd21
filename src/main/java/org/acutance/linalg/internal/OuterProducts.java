package org.acutance.linalg.internal;

/**
 * The kernel under dense products, Gram matrices and Cholesky factors. Its loops add multiples of
 * whole rows, because HotSpot vectorises those and does not vectorise dot products.
 */
final class OuterProducts {
  /** So many vectors of a few thousand entries stay in the second-level cache together. */
  static final int PANEL = 32;

  private OuterProducts() {}

  /** Adds the weighted sum of v v' to an upper triangle, in the rows from {@code first} on. */
  static void add(double[][] upper, int first, double[][] vectors, double[] weights) {
    int side = upper.length - first;
    Parallel.range(
        side,
        (long) side * side * vectors.length / 8,
        (from, to) -> {
          double[] factors = new double[vectors.length];
          for (int j = first + from; j < first + to; j++) {
            for (int k = 0; k < vectors.length; k++) {
              factors[k] = weights[k] * vectors[k][j];
            }
            addCombination(vectors, factors, upper[j], j, upper.length);
          }
        });
  }

  /** Adds the sum of factor times vector to a range of {@code out}. Zero factors cost nothing. */
  static void addCombination(double[][] vectors, double[] factors, double[] out, int from, int to) {
    int[] waiting = new int[4];
    int count = 0;
    for (int k = 0; k < vectors.length; k++) {
      if (factors[k] != 0) {
        waiting[count++] = k;
      }
      if (count == waiting.length) {
        addFour(vectors, factors, waiting, out, from, to);
        count = 0;
      }
    }
    for (int k = 0; k < count; k++) {
      addOne(vectors[waiting[k]], factors[waiting[k]], out, from, to);
    }
  }

  static void addOne(double[] vector, double factor, double[] out, int from, int to) {
    for (int i = from; i < to; i++) {
      out[i] += factor * vector[i];
    }
  }

  private static void addFour(
      double[][] vectors, double[] factors, int[] which, double[] out, int from, int to) {
    double[] a = vectors[which[0]];
    double[] b = vectors[which[1]];
    double[] c = vectors[which[2]];
    double[] d = vectors[which[3]];
    double fa = factors[which[0]];
    double fb = factors[which[1]];
    double fc = factors[which[2]];
    double fd = factors[which[3]];
    for (int i = from; i < to; i++) {
      out[i] += (fa * a[i] + fb * b[i]) + (fc * c[i] + fd * d[i]);
    }
  }
}
