package org.acutance.io.internal.picture;

import java.io.IOException;
import java.io.OutputStream;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.io.internal.Encoder;
import org.acutance.io.internal.OutputFormat;

/** Gathers a picture in memory, and encodes it at the end. */
public final class PictureEncoder implements Encoder {
  private final OutputFormat format;
  private final Image image;
  private final OutputStream out;

  /** Starts a picture that the format is known to hold. */
  public PictureEncoder(OutputFormat format, ImageInfo info, OutputStream out) {
    this.format = format;
    this.image = Image.blank(info);
    this.out = out;
  }

  @Override
  public void write(int channel, int frame, Region region, float[] samples) {
    image.write(channel, frame, region, samples);
  }

  @Override
  public void finish() throws IOException {
    keepAppearance();
    switch (format) {
      case PNG -> Png.write(image, out);
      case JPEG -> Jpeg.write(image, out);
      case BMP -> Bmp.write(image, out);
      case PGM, PPM, PNM -> Pnm.write(image, out);
      case TIFF -> throw new IllegalStateException("TIFF is not written whole");
    }
    out.flush();
  }

  /** These formats can mark neither premultiplied colours nor 0 as white. */
  private void keepAppearance() {
    ImageInfo info = image.info();
    float white = (float) info.sampleType().max();
    float[] alpha = image.plane(info.channels() - 1, 0, 0);
    for (int channel = 0; channel < (info.isRgb() ? 3 : 1); channel++) {
      float[] plane = image.plane(channel, 0, 0);
      for (int i = 0; info.isPremultiplied() && i < plane.length; i++) {
        double straight = alpha[i] == 0 ? 0 : Math.rint((double) plane[i] * white / alpha[i]);
        plane[i] = (float) Math.min(white, straight);
      }
      for (int i = 0; info.isMinWhite() && i < plane.length; i++) {
        plane[i] = white - plane[i];
      }
    }
  }
}
