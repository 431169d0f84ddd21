package org.acutance.options.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.internal.Optics;
import org.acutance.imaging.internal.Optics.Quantity;

/**
 * A microscope's PSF for the optics that each image states.
 *
 * @param given what the flags state of one channel, which goes first
 * @param effectiveAperture NaN if the light fills the whole aperture
 */
record Microscope(
    String family, boolean confocal, Optics given, double effectiveAperture, double aberration)
    implements Psf {
  /** Flags that are enough by themselves are checked before any image is opened. */
  Microscope {
    if (given.values().keySet().containsAll(List.of(Quantity.APERTURE, Quantity.EMISSION))) {
      model(confocal, given, 0, effectiveAperture, aberration);
    }
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    Optics optics = Optics.of(target).overriddenBy(given);
    List<String> missing = new ArrayList<>();
    if (Double.isNaN(optics.get(Quantity.APERTURE, channel))) {
      missing.add("--na, the numerical aperture");
    }
    if (Double.isNaN(optics.get(Quantity.EMISSION, channel))) {
      boolean ofOthers = optics.values().containsKey(Quantity.EMISSION);
      missing.add(
          "--wavelength, the emission"
              + (ofOthers ? " of channel " + (channel + 1) : "")
              + " in nanometres");
    }
    if (!missing.isEmpty()) {
      throw new IllegalArgumentException(
          family + " needs " + String.join(", and ", missing) + ", which the image does not state");
    }
    Image sampled =
        model(confocal, optics, channel, effectiveAperture, aberration)
            .sample(target, channel, notices);
    // The focal plane is the same in any medium.
    if (Double.isNaN(optics.get(Quantity.INDEX, channel)) && sampled.info().grid().depth() > 1) {
      double index = usualImmersion(optics.get(Quantity.APERTURE, channel));
      notices.accept("refractive-index was not given, and is taken as " + index + " from the NA");
    }
    return sampled;
  }

  private static Psf model(
      boolean confocal, Optics optics, int channel, double effectiveAperture, double aberration) {
    double na = optics.get(Quantity.APERTURE, channel);
    double emission = optics.get(Quantity.EMISSION, channel);
    double index = or(optics.get(Quantity.INDEX, channel), usualImmersion(na));
    double excitation = or(optics.get(Quantity.EXCITATION, channel), emission);
    if (confocal && excitation > emission) {
      throw new IllegalArgumentException(
          "the excitation is longer than the emission's wavelength: see if they are swapped, or"
              + " give one for each channel. A two-photon microscope needs a measured PSF");
    }
    double filled = or(effectiveAperture, na);
    // The pinhole keeps its size, while the Airy unit grows.
    double pinhole = or(optics.get(Quantity.PINHOLE, channel), 1) * (filled / na);
    return Psfs.aberrated(
        confocal
            ? Psfs.confocal(filled, emission, index, excitation, pinhole)
            : Psfs.widefield(filled, emission, index),
        aberration);
  }

  private static double or(double stated, double usual) {
    return Double.isNaN(stated) ? usual : stated;
  }

  /** The refractive index of air, water or oil. */
  private static double usualImmersion(double na) {
    if (na < 1) {
      return 1;
    }
    return na < 1.25 ? 1.333 : 1.515;
  }
}
