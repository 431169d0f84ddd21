package org.acutance.restore;

import java.util.Optional;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.restore.internal.estimate.Estimator;
import org.acutance.restore.internal.estimate.Finding;
import org.acutance.restore.internal.estimate.OpticsFit;
import org.acutance.restore.internal.part.Tracker;

/**
 * The blur of an image, as found from the image itself. One estimate serves all its channels,
 * slices and time points. The same samples always give the same estimate.
 *
 * <pre>{@code
 * BlurEstimate blur = BlurEstimate.of(photo, Shape.AUTO, Transfer.AUTO, Monitor.SILENT);
 * Settings settings = blur.adapt(Settings.defaults());
 * Image sharp = blur.psf().map(psf -> Restorer.of(psf, settings).restore(photo).image()).orElse(photo);
 * }</pre>
 */
public final class BlurEstimate {
  /** What kind of blur to look for. */
  public enum Shape {
    /** The simplest of the others that explains the picture. */
    AUTO,
    /** A round Gaussian. */
    GAUSSIAN,
    /** Defocus. */
    DISK,
    /** Steady motion along a line. */
    MOTION,
    /** Any shape, as camera shake has. */
    FREE
  }

  /** A microscope with the two things left open that {@link #ofOptics} fits. */
  @FunctionalInterface
  public interface Lens {
    /** The PSF at a numerical aperture, and with so many waves of spherical aberration. */
    Psf psf(double aperture, double aberration);
  }

  private final Finding finding;

  private BlurEstimate(Finding finding, Monitor monitor) {
    this.finding = finding;
    if (!finding.warning().isEmpty()) {
      monitor.notice(finding.warning());
    }
  }

  /**
   * Estimates a 2-D blur on the most telling regions of an image, in bounded time and memory. The
   * monitor gets a notice if none is found, or if it is doubtful.
   *
   * @throws java.util.concurrent.CancellationException if the monitor cancels
   */
  public static BlurEstimate of(
      ImageSource image, Shape shape, Transfer transfer, Monitor monitor) {
    return new BlurEstimate(Estimator.of(image, shape, transfer, Tracker.of(monitor)), monitor);
  }

  /**
   * Fits the effective aperture and the spherical aberration to a calibrated stack. The optics that
   * were given stay if the stack shows nothing else.
   *
   * @param aperture the objective's, which the effective one cannot exceed
   * @param lens such as {@code (na, waves) -> Psfs.aberrated(Psfs.widefield(na, 520, 1.515),
   *     waves)}
   */
  public static BlurEstimate ofOptics(
      ImageSource stack, double aperture, Lens lens, Monitor monitor) {
    return new BlurEstimate(OpticsFit.of(stack, aperture, lens, Tracker.of(monitor)), monitor);
  }

  /**
   * What to restore with. Empty if the image is sharp, flat or mere noise, and is best left alone.
   */
  public Optional<Psf> psf() {
    return Optional.ofNullable(finding.psf());
  }

  /** The settings to restore with: these, in sRGB if the blur showed that an untagged image is. */
  public Settings adapt(Settings settings) {
    return finding.curved() ? settings.withTransfer(Transfer.SRGB) : settings;
  }

  /** Whether the image told too little. The PSF is then a cautious one. */
  public boolean isDoubtful() {
    return finding.psf() != null && !finding.warning().isEmpty();
  }

  /** The flags that give this PSF on the command line. Empty for a free shape, and for no blur. */
  public String flags() {
    return finding.flags();
  }

  /** What was found, in a few words. */
  @Override
  public String toString() {
    return finding.description();
  }
}
