package org.acutance.imaging.internal;

import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/** A colour picture's brightness, with the weights of JPEG, in place of every channel. */
public record Luminance(ImageSource colours) implements ImageSource {
  public static float[] of(float[] red, float[] green, float[] blue) {
    float[] luminance = new float[green.length];
    // In this form, gray stays exactly what it is.
    for (int i = 0; i < luminance.length; i++) {
      luminance[i] = green[i] + 0.299f * (red[i] - green[i]) + 0.114f * (blue[i] - green[i]);
    }
    return luminance;
  }

  @Override
  public ImageInfo info() {
    return colours.info();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    return of(
        colours.read(0, frame, region),
        colours.read(1, frame, region),
        colours.read(2, frame, region));
  }
}
