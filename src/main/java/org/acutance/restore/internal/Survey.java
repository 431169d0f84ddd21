package org.acutance.restore.internal;

import java.util.Optional;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Volume;
import org.acutance.restore.Settings;

/**
 * What the models need to know of a whole problem. Its tiles share one survey, so they match.
 *
 * @param scale what intensities are divided by
 */
public record Survey(double scale, Optional<Noise> noise) {
  /** Surveys a part in bounded memory, however large it is. */
  public static Survey of(
      ImageSource source, Part part, Volume kernel, Settings settings, Stage stage) {
    double largest = 0;
    for (float sample : source.read(part.channel(), part.frame(), part.region())) {
      largest = Float.isFinite(sample) ? Math.max(largest, Math.abs(sample)) : largest;
    }
    boolean bytes = source.info().sampleType() == SampleType.UINT8;
    return new Survey(
        settings.scale().orElse(bytes ? 255 : largest > 0 ? largest : 1), settings.noise());
  }
}
