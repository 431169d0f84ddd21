package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/**
 * Refines a kernel by the likelihood of a scene that is a cartoon plus a random texture. The edges
 * tell the kernel's phase. The texture, which a fit to edges alone takes for noise, tells where the
 * kernel passes nothing, and that is what a restoration must know best.
 */
final class Polish {
  private final Likelihood likelihood;
  private final Plane plane;
  private final double[] seen;
  private final double[] edges;
  private final double[] correlation;

  /** The cartoons lie on the padded plane, and were found under the kernel. */
  Polish(Likelihood likelihood, List<Cartoon> cartoons, Plane padded, Volume kernel) {
    this.likelihood = likelihood;
    plane = likelihood.plane;
    seen = new double[plane.frequencies];
    edges = new double[plane.frequencies];
    correlation = plane.fft.newSpectrum();
    double[] onPadded = padded.transfer(kernel);
    double[] transfer = plane.transfer(kernel);
    for (Cartoon cartoon : cartoons) {
      double[] rest = cartoon.blurred(onPadded);
      Vectors.addScaled(cartoon.picture, -1, rest, rest);
      double[][] picture = Gradients.spectra(rest, padded.grid, cartoon.frame, plane);
      double[][] scene = Gradients.spectra(cartoon.scene, padded.grid, cartoon.frame, plane);
      for (int axis = 0; axis < 2; axis++) {
        // The picture is put together again here, for tapering and blurring do not commute.
        Plane.addProduct(transfer, scene[axis], picture[axis]);
        Plane.addPower(picture[axis], seen);
        Plane.addPower(scene[axis], edges);
        Plane.addCorrelation(scene[axis], picture[axis], correlation);
      }
    }
  }

  /** Takes a few steps of Fisher scoring. */
  Volume improve(Volume start) {
    Volume kernel = start;
    Likelihood.Fit fit = null;
    for (int step = 0; step < 2; step++) {
      double[] transfer = plane.transfer(kernel);
      double[] passed = likelihood.smeared(Plane.power(transfer));
      double[] unexplained = unexplained(transfer);
      fit =
          likelihood.fit(
              unexplained, passed, fit == null ? likelihood.guess(unexplained) : fit, false);
      kernel = step(kernel, transfer, passed, unexplained, fit);
    }
    return Shapes.normalised(kernel);
  }

  /** The power of the picture without the blurred cartoon. */
  private double[] unexplained(double[] transfer) {
    double[] power = Plane.power(transfer);
    for (int k = 0; k < power.length; k++) {
      double shared =
          transfer[2 * k] * correlation[2 * k] + transfer[2 * k + 1] * correlation[2 * k + 1];
      power[k] = Math.max(0, seen[k] - 2 * shared + power[k] * edges[k]) + likelihood.leastPower(k);
    }
    return power;
  }

  private Volume step(
      Volume kernel, double[] transfer, double[] passed, double[] unexplained, Likelihood.Fit fit) {
    double[] scene = likelihood.scene(fit);
    double[] noise = likelihood.noise(fit);
    double[] byPower = new double[scene.length];
    double[] curvature = new double[scene.length];
    double[] descent = plane.fft.newSpectrum();
    for (int k = 0; k < scene.length; k++) {
      double expected = passed[k] * scene[k] + noise[k];
      double ratio = unexplained[k] / expected;
      double weight = likelihood.weights[k] / expected;
      double pull = weight * Likelihood.trust(ratio);
      byPower[k] = scene[k] * (pull * ratio - weight);
      curvature[k] = pull * edges[k] + weight * scene[k] * scene[k] * passed[k] / expected * 1.5;
      descent[2 * k] = pull * (correlation[2 * k] - edges[k] * transfer[2 * k]);
      descent[2 * k + 1] = pull * (correlation[2 * k + 1] - edges[k] * transfer[2 * k + 1]);
    }
    double[] smeared = likelihood.smeared(byPower);
    for (int i = 0; i < descent.length; i++) {
      descent[i] += smeared[i / 2] * transfer[i];
    }
    int side = kernel.grid().width();
    KernelSystem system = new KernelSystem(plane, curvature, side);
    double[] downhill = plane.around(descent, side).values();
    double[] b = system.times(kernel.values());
    // A pixel must stand some standard errors above zero to stay lit.
    double error = 1 / Math.sqrt(system.diagonal() * plane.grid.size());
    double cost = error * system.diagonal();
    double knee = 0.05 * Vectors.dot(kernel.values(), kernel.values());
    double[] values = Shapes.softened(kernel).values();
    Arrays.setAll(b, i -> b[i] + downhill[i] - cost * knee / (knee + values[i]));
    return system.solve(b, kernel, 40);
  }
}
