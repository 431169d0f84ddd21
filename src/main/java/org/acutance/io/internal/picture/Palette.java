package org.acutance.io.internal.picture;

import java.io.IOException;
import org.acutance.imaging.Image;

/** The colours that a picture's indices stand for, as 0xAARRGGBB. */
final class Palette {
  private final int[] colours;
  private final boolean gray;
  private final boolean alpha;

  Palette(int[] colours) {
    boolean allGray = true;
    boolean allOpaque = true;
    for (int colour : colours) {
      allGray &= (colour & 0xffffff) == (colour & 0xff) * 0x010101;
      allOpaque &= colour >>> 24 == 0xff;
    }
    this.colours = colours.clone();
    this.gray = allGray;
    this.alpha = !allOpaque;
  }

  /** The channels that the colours need: one for gray or three, and one more for alpha. */
  int channels() {
    return (gray ? 1 : 3) + (alpha ? 1 : 0);
  }

  /** Colours an image of {@link #channels} channels, the first of which holds the indices. */
  void expand(Image image) throws IOException {
    float[] indices = image.plane(0, 0, 0);
    int[] row = new int[image.info().grid().width()];
    for (int y = 0; y < image.info().grid().height(); y++) {
      for (int x = 0; x < row.length; x++) {
        int index = (int) indices[y * row.length + x];
        if (index >= colours.length) {
          throw new IOException("damaged: a pixel names a colour that its palette lacks");
        }
        row[x] = colours[index];
      }
      putRow(row, y, image);
    }
  }

  /** Stores a row of 0xAARRGGBB colours in the channels that an image has. */
  static void putRow(int[] row, int y, Image image) {
    int channels = image.info().channels();
    for (int channel = 0; channel < channels; channel++) {
      int shift = image.info().hasAlpha() && channel == channels - 1 ? 24 : 16 - 8 * channel;
      float[] plane = image.plane(channel, 0, 0);
      for (int x = 0; x < row.length; x++) {
        plane[y * row.length + x] = (float) ((row[x] >> shift) & 0xff);
      }
    }
  }
}
