package org.acutance.restore.internal.flaw;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/** A colour picture's brightness as JPEG defines it, in place of every channel. */
record Luma(ImageSource colours) implements ImageSource {
  @Override
  public ImageInfo info() {
    return colours.info();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    float[] luma = colours.read(0, frame, region);
    float[] green = colours.read(1, frame, region);
    float[] blue = colours.read(2, frame, region);
    for (int i = 0; i < luma.length; i++) {
      luma[i] = (float) Math.rint(0.299 * luma[i] + 0.587 * green[i] + 0.114 * blue[i]);
    }
    return luma;
  }
}
