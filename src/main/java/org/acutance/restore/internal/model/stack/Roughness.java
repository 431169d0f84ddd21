package org.acutance.restore.internal.model.stack;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Floats;
import org.acutance.imaging.internal.Planes;

/**
 * The penalty: the sum of w |Dx|^2 / 2, with differences D along all three axes. Its weights follow
 * the scene, w = c / (level * slope), which makes it a total variation relative to the local
 * brightness. So it has no unit, and faint things are treated as bright ones are.
 */
final class Roughness {
  /** A slope under this share of the level is not taken for an edge. */
  private static final float LEAST_SLOPE = 0.1f;

  private final Neighbours neighbours;
  private final float depthWeight;

  final Planes weights;

  /** The differences along z count so many times. */
  Roughness(Grid scene, float depthWeight) {
    this.depthWeight = depthWeight;
    neighbours = new Neighbours(scene);
    weights = new Planes(scene);
  }

  /** The curvature at a voxel is at most this many times its weight. */
  float stiffness() {
    return 8 + 4 * depthWeight;
  }

  /** |Dx|^2 at each voxel: half of the square of each difference that it takes part in. */
  void squaredSlopes(Planes x, Planes out) {
    neighbours.forEachPlane(
        (spare, z) -> {
          float[] here = x.at(z);
          float[] sum = out.at(z);
          Arrays.fill(sum, 0);
          for (int stride : neighbours.strides()) {
            addSquare(0.5f, here, Floats.shifted(here, stride, spare[0]), sum);
            addSquare(0.5f, here, Floats.shifted(here, -stride, spare[0]), sum);
          }
          addSquare(depthWeight / 2, here, x.at(z - 1), sum);
          addSquare(depthWeight / 2, here, x.at(z + 1), sum);
        });
  }

  /**
   * Sets the weights for a scene.
   *
   * @param pedestal is added to every level, so that the dark is not smoothed without bound
   */
  void follow(Planes levels, Planes squaredSlopes, float pedestal, float factor) {
    neighbours.smooth(squaredSlopes, 0.04f, 0.25f, 1, weights);
    weights.forEach(z -> toWeights(levels.at(z), pedestal, factor, weights.at(z)));
  }

  double value(Planes squaredSlopes) {
    return weights.sum(z -> Floats.dot(weights.at(z), squaredSlopes.at(z))) / 2;
  }

  /** Adds D'wDx. */
  void addGradient(Planes x, Planes gradient) {
    neighbours.forEachPlane(
        (spare, z) -> {
          float[] here = x.at(z);
          float[] weight = weights.at(z);
          float[] sum = gradient.at(z);
          for (int stride : neighbours.strides()) {
            float[] flow = Floats.shifted(here, stride, spare[0]);
            toFlow(here, weight, Floats.shifted(weight, stride, spare[1]), flow);
            float[] inflow = Floats.shifted(flow, -stride, spare[1]);
            Arrays.fill(inflow, 0, stride, 0);
            addDifference(flow, inflow, sum);
          }
          addFlow(depthWeight / 2, here, x.at(z - 1), weight, weights.at(z - 1), sum);
          addFlow(depthWeight / 2, here, x.at(z + 1), weight, weights.at(z + 1), sum);
        });
  }

  private static void toWeights(float[] levels, float pedestal, float factor, float[] slopes) {
    for (int i = 0; i < slopes.length; i++) {
      float level = levels[i] + pedestal;
      float least = LEAST_SLOPE * level;
      slopes[i] = factor / (level * (float) Math.sqrt(slopes[i] + least * least));
    }
  }

  private static void addSquare(float factor, float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      float difference = a[i] - b[i];
      sum[i] += factor * difference * difference;
    }
  }

  private static void toFlow(float[] here, float[] weight, float[] nextWeight, float[] next) {
    for (int i = 0; i < next.length; i++) {
      next[i] = 0.5f * (weight[i] + nextWeight[i]) * (here[i] - next[i]);
    }
  }

  private static void addDifference(float[] a, float[] b, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += a[i] - b[i];
    }
  }

  private static void addFlow(
      float factor, float[] here, float[] there, float[] weight, float[] other, float[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * (weight[i] + other[i]) * (here[i] - there[i]);
    }
  }
}
