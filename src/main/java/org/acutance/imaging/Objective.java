package org.acutance.imaging;

import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.BesselJ;

/**
 * An aberration-free lens in light of one wavelength, in micrometres. Its focus is the scalar Debye
 * integral over an evenly lit pupil (Born and Wolf, Principles of Optics, section 8.8), with the
 * exact phase of defocus, so that it holds at high apertures:
 *
 * <pre>
 * I(r, z) = | integral from 0 to asin(NA / n) of J0(k r sin t) exp(i k z cos t) sin t cos t dt |^2
 * </pre>
 *
 * where k = 2 pi n / wavelength. At z = 0 this is the Airy pattern.
 */
record Objective(double aperture, double wavelength, double refractiveIndex) {
  /** Enough for the 300 radians that the phase turns through at the edge of the largest PSF. */
  private static final int RAYS = 128;

  private static final GaussIntegratorFactory QUADRATURES = new GaussIntegratorFactory();

  /** A lens for a wavelength in nanometres. */
  static Objective of(double aperture, double nanometres, double refractiveIndex) {
    Require.positive("the numerical aperture", aperture);
    Require.positive("the refractive index", refractiveIndex);
    if (!(nanometres >= 100 && nanometres <= 20_000)) {
      throw new IllegalArgumentException(
          "a wavelength must be in nanometres, such as 520, not " + nanometres);
    }
    if (aperture >= refractiveIndex) {
      throw new IllegalArgumentException(
          "the numerical aperture ("
              + aperture
              + ") must be below the refractive index of the immersion ("
              + refractiveIndex
              + ")");
    }
    return new Objective(aperture, nanometres / 1000, refractiveIndex);
  }

  /** The radius of the first dark ring. */
  double airyRadius() {
    return 0.60983 * wavelength / aperture;
  }

  /** The distance from the focus to the first minimum along the axis. */
  double axialRadius() {
    double cosine = Math.sqrt(1 - Math.pow(aperture / refractiveIndex, 2));
    return wavelength / (refractiveIndex * (1 - cosine));
  }

  /** The largest pixel that loses no detail. */
  double lateralNyquist() {
    return wavelength / (4 * aperture);
  }

  /** The largest step between slices that loses no detail. */
  double axialNyquist() {
    return axialRadius() / 2;
  }

  /** The intensity at each of the depths, at {@code count} radii that are {@code step} apart. */
  RadialProfile[] intensity(double[] depths, double step, int count) {
    double k = 2 * Math.PI * refractiveIndex / wavelength;
    GaussIntegrator rays = QUADRATURES.legendre(RAYS, 0, Math.asin(aperture / refractiveIndex));
    double[][] amplitudes = new double[RAYS][count];
    for (int ray = 0; ray < RAYS; ray++) {
      double angle = rays.getPoint(ray);
      double weight = rays.getWeight(ray) * Math.sin(angle) * Math.cos(angle);
      for (int i = 0; i < count; i++) {
        amplitudes[ray][i] = weight * BesselJ.value(0, k * i * step * Math.sin(angle));
      }
    }
    double peak = Math.pow(aperture / refractiveIndex, 4) / 4;
    RadialProfile[] profiles = new RadialProfile[depths.length];
    for (int plane = 0; plane < depths.length; plane++) {
      double[] real = new double[count];
      double[] imaginary = new double[count];
      for (int ray = 0; ray < RAYS; ray++) {
        double phase = k * depths[plane] * Math.cos(rays.getPoint(ray));
        Vectors.addScaled(real, Math.cos(phase), amplitudes[ray], real);
        Vectors.addScaled(imaginary, Math.sin(phase), amplitudes[ray], imaginary);
      }
      profiles[plane] =
          RadialProfile.of(
              step, count, i -> (real[i] * real[i] + imaginary[i] * imaginary[i]) / peak);
    }
    return profiles;
  }
}
