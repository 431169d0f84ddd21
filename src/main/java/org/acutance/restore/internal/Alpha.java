package org.acutance.restore.internal;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Bands;
import org.jspecify.annotations.Nullable;

/** Transparency is not light, so it is neither blurred nor restored. */
public final class Alpha {

  private Alpha() {}

  /** Copies the alpha channel in bounded memory, if there is one and a sink to take it. */
  public static void copy(ImageSource source, @Nullable ImageSink sink) {
    ImageInfo info = source.info();
    if (sink == null || !info.hasAlpha()) {
      return;
    }
    int alpha = info.channels() - 1;
    Bands.forEach(
        info,
        Bands.rows(info.grid()),
        (channel, frame, band) -> {
          if (channel == alpha) {
            sink.write(alpha, frame, band, source.read(alpha, frame, band));
          }
        });
  }
}
