package org.acutance.restore.internal.model.sparse;

import org.acutance.linalg.internal.Vectors;

/**
 * How well the background is known. Pixels under a point say little of it, since the point's flux
 * can make up for a change, so each neighbourhood has less weight than its pixels add up to.
 */
final class SkyError {
  /** The share of the plain weight that is kept, where the sum below overshoots in a crowd. */
  private static final double LEAST_SHARE = 0.01;

  private final Field field;

  /** By pixel, the mean over its neighbourhood of the weight that the points leave. */
  private final double[] weights;

  SkyError(Field field, Gram gram) {
    this.field = field;
    double[] left = field.weights.clone();
    for (int point = 0; point < gram.spots.size(); point++) {
      Spot spot = gram.spots.get(point);
      float[] weighted = Gram.weighted(field, spot)[0];
      double sum = 0;
      for (float value : weighted) {
        sum += value;
      }
      // The flux that best stands in for a background of 1, if its neighbours do the same.
      double flux =
          sum / Math.pow(gram.lengths[point * gram.order], 2) / (1 + gram.crowding(point));
      int[] pixels = spot.pixels;
      for (int i = 0; i < pixels.length; i++) {
        left[pixels[i]] -= flux * weighted[i];
      }
    }
    double[] means = field.sky.project(field.frame, left);
    double[] areas = field.sky.project(field.frame, Vectors.filled(left.length, 1));
    for (int knot = 0; knot < means.length; knot++) {
      means[knot] /= areas[knot];
    }
    weights = field.sky.render(means);
  }

  /** The background's deviation at a voxel. */
  double at(int[] voxel) {
    int pixel = field.frame.index(voxel[0], voxel[1], voxel[2]);
    double weight =
        Math.max(weights[pixel], LEAST_SHARE * field.weight(pixel, field.background[pixel]));
    return field.noise * Math.sqrt(field.sky.leverage(voxel) / weight);
  }
}
