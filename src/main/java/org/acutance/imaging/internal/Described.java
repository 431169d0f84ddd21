package org.acutance.imaging.internal;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/** The samples of an image under another description. */
public record Described(ImageSource source, ImageInfo info) implements ImageSource {
  @Override
  public float[] read(int channel, int frame, Region region) {
    return source.read(channel, frame, region);
  }
}
