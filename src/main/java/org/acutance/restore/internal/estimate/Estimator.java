package org.acutance.restore.internal.estimate;

import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.restore.BlurEstimate.Shape;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Parts;
import org.acutance.restore.internal.part.Tracker;

/** Estimates the 2-D blur of an image, in the light that it was blurred in. */
public final class Estimator {
  /** Of the time for an estimate and a restoration. */
  public static final double SHARE_OF_A_RUN = 0.5;

  private static final int LEAST_SIDE = 48;

  private Estimator() {}

  public static Finding of(ImageSource image, Shape shape, Transfer transfer, Tracker tracker) {
    if (Math.min(image.info().grid().width(), image.info().grid().height()) < LEAST_SIDE) {
      return Finding.none(
          "a picture under " + LEAST_SIDE + " pixels a side does not show its blur");
    }
    Light stated = Light.ofSharp(image, transfer);
    Finding first = in(stated, image, shape, tracker);
    Psf psf = first.psf();
    if (psf == null) {
      return first;
    }
    // Only a known blur shows the curve of a picture that states none.
    Light shown =
        Light.ofBlurred(
            image,
            Parts.of(image.info(), psf, notice -> {}),
            Settings.defaults().withTransfer(transfer));
    return shown.isLinear() == stated.isLinear()
        ? first
        : in(shown, image, shape, tracker.between(1, 1));
  }

  private static Finding in(Light light, ImageSource image, Shape shape, Tracker tracker) {
    return new Contest(Field.of(light.decoded(image), tracker)).find(shape, tracker);
  }
}
