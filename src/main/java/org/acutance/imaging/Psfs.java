package org.acutance.imaging;

import java.util.List;

/** Point spread functions: models of common blurs, and measured ones. */
public final class Psfs {
  private Psfs() {}

  /** A round 2-D Gaussian whose standard deviation is in pixels. */
  public static Psf gaussian(double sigma) {
    return gaussian(sigma, sigma, 0);
  }

  /**
   * A Gaussian, sampled at the voxels' centres out to a radius of ceil(3.5 sigma). Standard
   * deviations are in voxels. One of 0 leaves its axis sharp, so {@code sigmaZ} 0 gives a 2-D PSF.
   */
  public static Psf gaussian(double sigmaX, double sigmaY, double sigmaZ) {
    return new GaussianPsf(sigmaX, sigmaY, sigmaZ, null);
  }

  /** As {@link #gaussian(double, double, double)}, with {@code size} samples per blurred axis. */
  public static Psf gaussian(double sigmaX, double sigmaY, double sigmaZ, int size) {
    return new GaussianPsf(sigmaX, sigmaY, sigmaZ, size);
  }

  /** Defocus: a uniform disk whose radius is in pixels. */
  public static Psf disk(double radius) {
    return new DiskPsf(radius);
  }

  /** Steady motion over a length in pixels, at an angle counterclockwise from the x axis. */
  public static Psf motion(double length, double degrees) {
    return new MotionPsf(length, degrees);
  }

  /**
   * A widefield fluorescence microscope, by scalar diffraction on the image's own calibration: 3-D
   * for a stack, and the focal plane for a single plane.
   *
   * @param wavelength of the emission, in nanometres
   * @param refractiveIndex of the immersion
   */
  public static Psf widefield(double numericalAperture, double wavelength, double refractiveIndex) {
    return new DiffractionPsf(
        Objective.of(numericalAperture, wavelength, refractiveIndex), null, 0);
  }

  /**
   * A confocal microscope; see {@link #widefield}.
   *
   * @param excitation the wavelength of the laser, in nanometres
   * @param pinhole the diameter in Airy units of the emission
   */
  public static Psf confocal(
      double numericalAperture,
      double wavelength,
      double refractiveIndex,
      double excitation,
      double pinhole) {
    return new DiffractionPsf(
        Objective.of(numericalAperture, wavelength, refractiveIndex),
        Objective.of(numericalAperture, excitation, refractiveIndex),
        pinhole);
  }

  /**
   * A {@link #widefield} or {@link #confocal} PSF with spherical aberration.
   *
   * @param waves the coefficient of the fourth power of the pupil's radius, in wavelengths
   * @throws IllegalArgumentException for any other PSF
   */
  public static Psf aberrated(Psf microscope, double waves) {
    if (microscope instanceof DiffractionPsf perfect) {
      return perfect.withAberration(waves);
    }
    throw new IllegalArgumentException("only a widefield or confocal PSF can be aberrated");
  }

  /**
   * A measured PSF, whose origin is index n/2 of each axis, or the corner as FFT code saves it. One
   * channel serves every channel of an image; several serve one each. It is used as it is, unless
   * both it and the image are calibrated and their voxels differ: then it is resampled, along Z
   * only if both state their step.
   */
  public static Psf measured(ImageSource image) {
    return new MeasuredPsf(image, false);
  }

  /** As {@link #measured}, from the picture of a bead: centred, and without its background. */
  public static Psf bead(ImageSource image) {
    return new MeasuredPsf(image, true);
  }

  /** One PSF for each channel of an image, in order. */
  public static Psf perChannel(List<Psf> psfs) {
    List<Psf> each = List.copyOf(psfs);
    if (each.isEmpty()) {
      throw new IllegalArgumentException("give at least one PSF");
    }
    return (target, channel, notices) ->
        each.get(indexForChannel(each.size(), target, channel)).sample(target, channel, notices);
  }

  /** Which of {@code count} PSFs serves a channel. */
  static int indexForChannel(int count, ImageInfo target, int channel) {
    int channels = target.channels() - (target.hasAlpha() ? 1 : 0);
    if (count != 1 && count != channels) {
      throw new IllegalArgumentException(
          "the PSF is given for "
              + count
              + " channels but the image has "
              + channels
              + ": give one PSF for all channels, or one for each");
    }
    return count == 1 ? 0 : channel;
  }
}
