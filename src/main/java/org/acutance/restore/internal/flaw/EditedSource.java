package org.acutance.restore.internal.flaw;

import java.util.function.BiConsumer;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/** An image whose samples are changed as they are read. */
record EditedSource(ImageSource source, BiConsumer<float[], Region> edit) implements ImageSource {
  @Override
  public ImageInfo info() {
    return source.info();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    float[] samples = source.read(channel, frame, region);
    edit.accept(samples, region);
    return samples;
  }
}
