package org.acutance.restore.internal.model.stack;

import java.util.Arrays;
import org.acutance.imaging.internal.Planes;
import org.acutance.linalg.internal.Spectrum;
import org.acutance.optim.Hessian;
import org.acutance.optim.SmoothFunction;

/**
 * The {@link Objective} with its weights as they stand, for the library's solvers. The unknowns are
 * the scene divided by the roots of the descent's steps, which evens out the curvature.
 */
final class FrozenProblem implements SmoothFunction {
  private final Objective objective;
  private final Planes point;
  private final Planes result;
  private final Planes scales;
  private final int area;
  private final double lipschitz;

  /** Takes over the scene, and leaves in it the last point that was {@linkplain #load loaded}. */
  FrozenProblem(Objective objective, Planes scene, Planes spare) {
    this.objective = objective;
    point = scene;
    result = spare;
    scales = new Planes(scene.grid());
    area = scene.at(0).length;
    float stiffness = objective.roughness.stiffness();
    scales.forEach(
        z -> {
          float[] x = scene.at(z);
          float[] mass = objective.mass.at(z);
          float[] weights = objective.roughness.weights.at(z);
          for (int i = 0; i < area; i++) {
            scales.at(z)[i] = (float) Math.sqrt(x[i] / (mass[i] + stiffness * weights[i] * x[i]));
          }
        });
    double[] start = unknowns();
    lipschitz = Spectrum.of(this::curve, dimension()).normBound();
    load(start);
  }

  /** The unknowns of the scene as it is. */
  double[] unknowns() {
    double[] v = new double[dimension()];
    Arrays.setAll(v, i -> point.at(i / area)[i % area] / scales.at(i / area)[i % area]);
    return v;
  }

  /** Sets the scene to that of these unknowns. */
  void load(double[] v) {
    point.forEach(
        z -> {
          float[] x = point.at(z);
          float[] scale = scales.at(z);
          for (int i = 0; i < area; i++) {
            x[i] = (float) (scale[i] * v[z * area + i]);
          }
        });
  }

  @Override
  public int dimension() {
    return point.grid().size();
  }

  @Override
  public double evaluate(double[] v, double[] gradient) {
    load(v);
    objective.misfit.predict(point);
    objective.gradient(point, result);
    store(gradient);
    objective.roughness.squaredSlopes(point, result);
    return objective.misfit.value() + objective.roughness.value(result);
  }

  @Override
  public Hessian hessian(double[] v) {
    return this::curve;
  }

  @Override
  public double lipschitz() {
    return lipschitz;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  private void curve(double[] direction, double[] out) {
    load(direction);
    objective.misfit.curve(point, result);
    objective.roughness.addGradient(point, result);
    store(out);
  }

  private void store(double[] out) {
    result.forEach(
        z -> {
          float[] values = result.at(z);
          float[] scale = scales.at(z);
          for (int i = 0; i < area; i++) {
            out[z * area + i] = (double) scale[i] * values[i];
          }
        });
  }
}
