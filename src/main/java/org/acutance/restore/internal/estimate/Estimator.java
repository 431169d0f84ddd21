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

  /** A blur must gain this much log-likelihood on the sRGB curve to tell anything of the curve. */
  private static final double TELLING_GAIN = 200;

  /** A blur that keeps less than this share of its gain off the curve is not sought there anew. */
  private static final double PLAINLY_LESS = 0.75;

  /** One that is found there anew must still gain less than this share, or the two lights tie. */
  private static final double LESS = 0.9;

  private Estimator() {}

  public static Finding of(ImageSource image, Shape shape, Transfer transfer, Tracker tracker) {
    if (Math.min(image.info().grid().width(), image.info().grid().height()) < LEAST_SIDE) {
      return Finding.none(
          "a picture under " + LEAST_SIDE + " pixels a side does not show its blur");
    }
    Light stated = Light.ofSharp(image, transfer);
    if (Light.isOpen(image, transfer)) {
      return onOrOffTheCurve(image, shape, tracker);
    }
    Finding first = in(stated, image, tracker).find(shape, tracker).finding();
    Light shown = first.psf() == null ? stated : shownBy(first.psf(), image, transfer);
    Tracker again = tracker.between(1, 1);
    return shown.isLinear() == stated.isLinear()
        ? first
        : in(shown, image, again).find(shape, again).finding();
  }

  /** In the wrong light a blur's nulls are filled in, so it explains the picture less well. */
  private static Finding onOrOffTheCurve(ImageSource image, Shape shape, Tracker tracker) {
    Tracker first = tracker.between(0, 0.7);
    Contest.Result on = in(Light.ofSharp(image, Transfer.SRGB), image, first).find(shape, first);
    Tracker second = tracker.between(0.7, 1);
    Contest linear = in(Light.ofSharp(image, Transfer.LINEAR), image, second);
    boolean telling = on.gain() > TELLING_GAIN;
    if (telling && linear.gainOf(on.best()) < PLAINLY_LESS * on.gain()) {
      return on.finding().onCurve();
    }
    Contest.Result off = linear.findAfter(on, shape, second);
    Psf psf = off.finding().psf();
    boolean curved =
        (telling && off.gain() < LESS * on.gain())
            || (psf != null && !shownBy(psf, image, Transfer.AUTO).isLinear());
    return curved ? on.finding().onCurve() : off.finding();
  }

  private static Light shownBy(Psf psf, ImageSource image, Transfer transfer) {
    Parts parts = Parts.of(image.info(), psf, notice -> {});
    return Light.ofBlurred(image, parts, Settings.defaults().withTransfer(transfer));
  }

  private static Contest in(Light light, ImageSource image, Tracker tracker) {
    return new Contest(Field.of(light.decoded(image), tracker));
  }
}
