package org.acutance.imaging;

import java.util.Arrays;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Require;
import org.acutance.linalg.internal.Vectors;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.apache.commons.math3.special.BesselJ;

/**
 * A lens in light of one wavelength, in micrometres. Its focus is the scalar Debye integral over an
 * evenly lit pupil (Born and Wolf, Principles of Optics, section 8.8), with the exact phase of
 * defocus, so that it holds at high apertures:
 *
 * <pre>
 * I(r, z) = | integral from 0 to asin(NA / n) of J0(k r sin t) exp(i k z cos t) sin t cos t dt |^2
 * </pre>
 *
 * where k = 2 pi n / wavelength. At z = 0 this is the Airy pattern. Spherical aberration adds the
 * phase 2 pi W (p^4 - p^2) at the share p of the pupil's radius; the p^2 keeps the focus in place.
 *
 * @param aberration W, in waves
 */
record Objective(double aperture, double wavelength, double refractiveIndex, double aberration) {
  private static final int MOST_WAVES = 10;

  /** Enough rays for the 420 radians that the phase turns through in the largest PSF's corner. */
  private static final int RINGS = 10;

  private static final int RAYS_PER_RING = 24;
  private static final int RAYS = RINGS * RAYS_PER_RING;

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
    return new Objective(aperture, nanometres / 1000, refractiveIndex, 0);
  }

  Objective withAberration(double waves) {
    if (!(Math.abs(waves) <= MOST_WAVES)) {
      throw new IllegalArgumentException(
          "the aberration must be in waves, within " + MOST_WAVES + " of zero, not " + waves);
    }
    return new Objective(aperture, wavelength, refractiveIndex, waves);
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
    double ring = Math.asin(aperture / refractiveIndex) / RINGS;
    GaussIntegrator rays = QUADRATURES.legendre(RAYS_PER_RING, 0, ring);
    double[] angles = new double[RAYS];
    Arrays.setAll(
        angles,
        ray -> Math.floorDiv(ray, RAYS_PER_RING) * ring + rays.getPoint(ray % RAYS_PER_RING));
    double[][] amplitudes = new double[RAYS][count];
    Parallel.tasks(
        RAYS,
        (ray, worker) -> {
          double sine = Math.sin(angles[ray]);
          double weight = rays.getWeight(ray % RAYS_PER_RING) * sine * Math.cos(angles[ray]);
          Arrays.setAll(amplitudes[ray], i -> weight * besselJ0(k * i * step * sine));
        });
    double peak = Math.pow(aperture / refractiveIndex, 4) / 4;
    RadialProfile[] profiles = new RadialProfile[depths.length];
    for (int plane = 0; plane < depths.length; plane++) {
      double[] real = new double[count];
      double[] imaginary = new double[count];
      for (int ray = 0; ray < RAYS; ray++) {
        double phase = k * depths[plane] * Math.cos(angles[ray]) + aberrationAt(angles[ray]);
        Vectors.addScaled(real, Math.cos(phase), amplitudes[ray], real);
        Vectors.addScaled(imaginary, Math.sin(phase), amplitudes[ray], imaginary);
      }
      profiles[plane] =
          RadialProfile.of(
              step, count, i -> (real[i] * real[i] + imaginary[i] * imaginary[i]) / peak);
    }
    return profiles;
  }

  private double aberrationAt(double angle) {
    double square = Math.pow(Math.sin(angle) * refractiveIndex / aperture, 2);
    return 2 * Math.PI * aberration * (square * square - square);
  }

  /** Far out, Hankel's expansion is within 1e-7 and many times quicker than the library. */
  private static double besselJ0(double x) {
    if (x < 25) {
      return BesselJ.value(0, x);
    }
    double u = 1 / (8 * x);
    double phase = x - Math.PI / 4;
    double even = 1 - 4.5 * u * u;
    double odd = u - 37.5 * u * u * u;
    return Math.sqrt(2 / (Math.PI * x)) * (even * Math.cos(phase) + odd * Math.sin(phase));
  }
}
