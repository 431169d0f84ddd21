package org.acutance.restore.internal.model.sparse;

import java.util.Arrays;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Hessian;

/**
 * What the background adds to a {@link Gram}: its own rows, and its ties to each point. Its
 * unknowns follow the points', and are orthonormal coordinates scaled by the mean weight.
 */
final class SkyTerms {
  final int size;

  /** B'Wr. */
  final double[] pull;

  /** A bound on the largest eigenvalue of B'WB. */
  final double bound;

  private final Sky sky;
  private final int offset;
  private final int order;
  private final double scale;
  private final Hessian own;

  /** By point, the knots that it touches; by column of the points, its products with those. */
  private final int[][] knots;

  private final double[][] ties;

  SkyTerms(Field field, Gram gram) {
    sky = field.sky;
    size = sky.knots.size();
    offset = gram.lengths.length;
    order = gram.order;
    double meanWeight = Vectors.sum(field.weights) / field.weights.length;
    scale = meanWeight > 0 ? 1 / Math.sqrt(meanWeight) : 1;
    bound = Vectors.maxAbs(field.weights) * scale * scale;
    own = sky.gram(field.weights);
    double[] weighted = new double[field.weights.length];
    Vectors.multiply(field.weights, field.residual, weighted);
    pull = fromKnots(sky.project(field.frame, weighted));
    knots = new int[gram.spots.size()][];
    ties = new double[offset][];
    for (int point = 0; point < knots.length; point++) {
      Spot spot = gram.spots.get(point);
      knots[point] = sky.near(spot.box);
      int column = point * order;
      for (float[] image : Gram.weighted(field, spot)) {
        double[] scaled = new double[image.length];
        double factor = 1 / gram.lengths[column];
        for (int i = 0; i < scaled.length; i++) {
          scaled[i] = factor * image[i];
        }
        ties[column++] = sky.project(spot.box, scaled);
      }
    }
  }

  /** The knots' values that the background's entries of x stand for. */
  double[] toKnots(double[] x) {
    double[] values = sky.toKnots(Arrays.copyOfRange(x, offset, offset + size));
    Vectors.scale(scale, values, values);
    return values;
  }

  private double[] fromKnots(double[] values) {
    double[] coordinates = sky.fromKnots(values);
    Vectors.scale(scale, coordinates, coordinates);
    return coordinates;
  }

  /** Adds the product of these terms with v to {@code out}. */
  void addProduct(double[] v, double[] out) {
    double[] values = toKnots(v);
    double[] sums = new double[size];
    own.multiply(values, sums);
    for (int column = 0; column < offset; column++) {
      int[] near = knots[column / order];
      double[] tie = ties[column];
      double sum = 0;
      for (int k = 0; k < near.length; k++) {
        sum += tie[k] * values[near[k]];
        sums[near[k]] += tie[k] * v[column];
      }
      out[column] += sum;
    }
    double[] coordinates = fromKnots(sums);
    for (int k = 0; k < size; k++) {
      out[offset + k] += coordinates[k];
    }
  }
}
