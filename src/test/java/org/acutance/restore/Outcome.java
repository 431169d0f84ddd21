package org.acutance.restore;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acutance.imaging.Image;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;

/** A restored image, and what the user was told. */
record Outcome(Image image, List<Run> runs, List<String> notices) {
  static Outcome of(Image observed, Psf psf) {
    return of(observed, psf, Settings.defaults());
  }

  static Outcome of(Image observed, Psf psf, Settings settings) {
    Image result = Image.blank(observed.info().toBuilder().sampleType(SampleType.FLOAT32).build());
    List<String> notices = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        };
    return new Outcome(
        result, Restorer.of(psf, settings).restore(observed, result, null, monitor), notices);
  }

  /** The PSNR over some pixels of the first channel, with a peak of 255. */
  static double psnr(Image image, Image truth, IntPredicate scored) {
    float[] x = Scenes.samples(image);
    float[] y = Scenes.samples(truth);
    double error =
        IntStream.range(0, x.length)
            .filter(scored)
            .mapToDouble(i -> Math.pow(x[i] - y[i], 2))
            .average()
            .orElseThrow();
    return 10 * Math.log10(255 * 255 / error);
  }

  String told() {
    return String.join("\n", notices);
  }
}
