package org.acutance.restore.internal.model.stack;

import java.util.function.ObjIntConsumer;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.BoxFilter;
import org.acutance.imaging.internal.Floats;
import org.acutance.imaging.internal.Planes;
import org.acutance.linalg.internal.Scratch;
import org.acutance.linalg.internal.Vectors;

/**
 * The data term r'Qr / 2, with r = Ax + floor - b. Q weighs each voxel by the inverse of its
 * variance, which follows the fit, as Poisson's likelihood has it. It also discounts what is smooth
 * within a plane:
 *
 * <pre>
 * Q = W - discount * W B diag(BW)^-1 B W,   B a box filter
 * </pre>
 *
 * That is haze from far out of focus, where every PSF is wrong and the scene unknown. It also holds
 * nearly all of the curvature, so the steps grow tenfold.
 */
final class Misfit {
  static final float HAZE_DISCOUNT = 0.92f;

  /** The share of the mean variance that is added to all, for the errors of the PSF's tails. */
  private static final float SHARED_VARIANCE = 0.3f;

  private static final int LEAST_HAZE_RADIUS = 7;
  private static final double HAZE_RADIUS_IN_CORES = 3.5;

  final int hazeRadius;

  /** Ax of the last scene that was evaluated. */
  final Planes predicted;

  private final StackBlur blur;
  private final Samples samples;
  private final Planes weights;
  private final Planes inverseBoxedWeights;
  private final Planes residual;
  private final Scratch<Workspace> workspaces;

  /** The level of no light, which the scene lies above. */
  float floor;

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Workspace(BoxFilter box, float[] plane) {}

  Misfit(StackBlur blur, Samples samples, float floor) {
    this.blur = blur;
    this.samples = samples;
    this.floor = floor;
    double core = Math.max(blur.alongX.coreWidth(), blur.alongY.coreWidth());
    hazeRadius = (int) Math.max(LEAST_HAZE_RADIUS, HAZE_RADIUS_IN_CORES * core);
    Grid frame = blur.layout.frame().grid();
    predicted = new Planes(frame);
    weights = new Planes(frame);
    inverseBoxedWeights = new Planes(frame);
    residual = new Planes(frame);
    workspaces =
        new Scratch<>(
            () ->
                new Workspace(
                    new BoxFilter(frame.width(), frame.height(), hazeRadius),
                    new float[frame.width() * frame.height()]));
  }

  void predict(Planes scene) {
    blur.apply(scene, predicted);
  }

  /** The weight of an observed voxel that is predicted to have this much light. */
  float precision(float light) {
    return 1 / (samples.variance(floor + light) + SHARED_VARIANCE * samples.meanVariance);
  }

  /** Weighs the voxels by the prediction. A clipped one counts only while that falls short. */
  void reweigh() {
    float least = 1e-6f * precision(0);
    forEachPlane(
        (workspace, z) -> {
          float[] light = predicted.at(z);
          float[] data = samples.values.at(z);
          float[] weight = weights.at(z);
          for (int i = 0; i < weight.length; i++) {
            boolean counts = data[i] < samples.saturation || floor + light[i] < data[i];
            weight[i] = counts ? precision(light[i]) : 0;
          }
          float[] inverse = inverseBoxedWeights.at(z);
          System.arraycopy(weight, 0, inverse, 0, weight.length);
          workspace.box.apply(inverse);
          for (int i = 0; i < inverse.length; i++) {
            inverse[i] = 1 / (inverse[i] + least);
          }
        });
  }

  /** A'WAx, by which Lee and Seung bound the curvature, as long as Ax is above {@code least}. */
  void cover(float least, Planes out) {
    residual.forEach(
        z -> {
          float[] light = predicted.at(z);
          float[] weight = weights.at(z);
          float[] weighted = residual.at(z);
          for (int i = 0; i < weighted.length; i++) {
            weighted[i] = weight[i] * Math.max(least, light[i]);
          }
        });
    blur.applyAdjoint(residual, out);
  }

  /** The gradient A'Qr at the prediction. */
  void gradient(Planes out) {
    forEachPlane(
        (workspace, z) -> {
          subtract(z, residual.at(z));
          weigh(workspace, z, residual.at(z), residual.at(z));
        });
    blur.applyAdjoint(residual, out);
  }

  /** The term's value. It needs the {@link #gradient} at the same prediction. */
  double value() {
    double[] sums = new double[residual.grid().depth()];
    forEachPlane(
        (workspace, z) -> sums[z] = Floats.dot(subtract(z, workspace.plane), residual.at(z)));
    return Vectors.sum(sums) / 2;
  }

  /** The value that noise alone would give. */
  double expectedValue() {
    return weights.sum(
            z -> {
              float[] light = predicted.at(z);
              float[] weight = weights.at(z);
              double sum = 0;
              for (int i = 0; i < weight.length; i++) {
                sum += weight[i] * samples.variance(floor + light[i]);
              }
              return sum;
            })
        / 2;
  }

  /** A'QAv. It overwrites the prediction. */
  void curve(Planes direction, Planes out) {
    predict(direction);
    forEachPlane((workspace, z) -> weigh(workspace, z, predicted.at(z), residual.at(z)));
    blur.applyAdjoint(residual, out);
  }

  /** r on a plane, and zero where nothing was observed. */
  float[] subtract(int z, float[] out) {
    float[] light = predicted.at(z);
    float[] data = samples.values.at(z);
    for (int i = 0; i < out.length; i++) {
      out[i] = Float.isNaN(data[i]) ? 0 : light[i] + floor - data[i];
    }
    return out;
  }

  private void weigh(Workspace workspace, int z, float[] in, float[] out) {
    float[] haze = workspace.plane;
    Floats.multiply(in, weights.at(z), haze);
    workspace.box.apply(haze);
    Floats.multiply(haze, inverseBoxedWeights.at(z), haze);
    workspace.box.apply(haze);
    Floats.addScaled(in, -HAZE_DISCOUNT, haze, out);
    Floats.multiply(out, weights.at(z), out);
  }

  private void forEachPlane(ObjIntConsumer<Workspace> task) {
    workspaces.tasks(residual.grid().depth(), task);
  }
}
