package org.acutance.restore.internal.model.stack;

import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Floats;
import org.acutance.imaging.internal.Planes;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/**
 * {@link Misfit} plus {@link Roughness}, with the weights that both take from the scene so far, and
 * a bound on the curvature at each voxel. Between two calls of {@link #follow} it is a quadratic.
 */
final class Objective {
  private static final double FIRST_FACTOR = 0.25;
  private static final double LEAST_FACTOR = 0.02;
  private static final double LARGEST_FACTOR = 2;

  /** The evidence is that of a Gaussian prior, and asks for too little where edges are kept. */
  private static final double ABOVE_EVIDENCE = 1.8;

  /** The step at which the evidence is sampled along x. */
  private static final int SAMPLE_STEP = 3;

  /** The misfit's curvature in haze, as a share of the undiscounted one, with some to spare. */
  private static final float HAZE_CURVATURE = 1.1f * (1 - Misfit.HAZE_DISCOUNT);

  final StackBlur blur;
  final Misfit misfit;
  final Roughness roughness;

  /** The misfit's curvature at a voxel is at most this, divided by the voxel's value. */
  final Planes mass;

  private final Passband passband;
  private final Neighbours neighbours;
  private final double strength;
  private final float[] seenX;
  private final float[] seenY;
  private final float[] seenZ;
  private double factor = FIRST_FACTOR;
  private double penalty;

  Objective(Volume kernel, StackBlur blur, Misfit misfit, float depthWeight, double strength) {
    this.blur = blur;
    this.misfit = misfit;
    this.strength = strength;
    Grid scene = blur.layout.scene();
    Region frame = blur.layout.frame();
    roughness = new Roughness(scene, depthWeight);
    passband = new Passband(kernel, blur, misfit.hazeRadius, depthWeight);
    neighbours = new Neighbours(scene);
    mass = new Planes(scene);
    seenX = blur.alongX.visibility(scene.width(), frame.x(), frame.grid().width());
    seenY = blur.alongY.visibility(scene.height(), frame.y(), frame.grid().height());
    seenZ = blur.alongZ.visibility(scene.depth(), frame.z(), frame.grid().depth());
  }

  /**
   * Takes the weights from x, which must be the scene that the misfit last predicted.
   *
   * @param typical the scene's mean level
   * @param learn whether the penalty's factor moves towards the one that the data speaks for
   */
  void follow(Planes x, float typical, boolean learn, Planes spare) {
    misfit.reweigh();
    roughness.squaredSlopes(x, spare);
    neighbours.smooth(x, 0.11f, 0.25f, 1, mass);
    roughness.follow(mass, spare, typical, (float) (factor * strength));
    if (learn) {
      double before = factor;
      double growth = Math.max(0.5, Math.min(2, ABOVE_EVIDENCE * strength * evidence(spare)));
      factor = Math.max(LEAST_FACTOR, Math.min(LARGEST_FACTOR, factor * growth));
      mass.forEach(z -> Floats.scale((float) (factor / before), roughness.weights.at(z)));
    }
    penalty = roughness.value(spare);
    neighbours.smooth(x, 0.3f, 0.25f, 3, mass);
    misfit.cover(1e-3f * typical, spare);
    mass.forEach(z -> bound(z, spare.at(z), 1e-4f * typical * misfit.precision(typical)));
  }

  /** The gradient at x, which must be the scene that the misfit last predicted. */
  void gradient(Planes x, Planes out) {
    misfit.gradient(out);
    roughness.addGradient(x, out);
  }

  /** The penalty of the scene that was last followed. */
  double penalty() {
    return penalty;
  }

  /**
   * MacKay's rule ("Bayesian interpolation"): at the likeliest weight, twice the penalty is the
   * count of numbers that the data settles. This is the second over the first, on the frame.
   */
  private double evidence(Planes squaredSlopes) {
    Region frame = blur.layout.frame();
    Grid grid = frame.grid();
    int width = mass.grid().width();
    double[] settled = new double[grid.depth()];
    double paid =
        misfit.predicted.sum(
            z -> {
              float[] weights = roughness.weights.at(frame.z() + z);
              float[] slopes = squaredSlopes.at(frame.z() + z);
              float[] light = misfit.predicted.at(z);
              double sum = 0;
              for (int y = 0; y < grid.height(); y++) {
                int row = (frame.y() + y) * width + frame.x();
                for (int x = y % SAMPLE_STEP; x < grid.width(); x += SAMPLE_STEP) {
                  float precision = misfit.precision(light[y * grid.width() + x]);
                  settled[z] += passband.resolvedShare(weights[row + x] / precision);
                  sum += weights[row + x] * slopes[row + x];
                }
              }
              return sum;
            });
    return Vectors.sum(settled) / (paid + Double.MIN_NORMAL);
  }

  /**
   * Turns the local mean of the scene into the mass. Haze couples a voxel to all the light that
   * reaches it, and detail only to that nearby.
   */
  private void bound(int z, float[] cover, float leastCover) {
    Region frame = blur.layout.frame();
    int width = frame.grid().width();
    float[] light = misfit.predicted.at(z - frame.z());
    float[] local = mass.at(z);
    for (int y = 0, i = 0; y < seenY.length; y++) {
      int row = Math.max(0, Math.min(frame.grid().height() - 1, y - frame.y())) * width;
      float gain = passband.detailGain * seenZ[z] * seenY[y];
      for (int x = 0; x < seenX.length; x++, i++) {
        float nearest = light[row + Math.max(0, Math.min(width - 1, x - frame.x()))];
        local[i] =
            HAZE_CURVATURE * Math.max(leastCover, cover[i])
                + gain * seenX[x] * misfit.precision(nearest) * local[i];
      }
    }
  }
}
