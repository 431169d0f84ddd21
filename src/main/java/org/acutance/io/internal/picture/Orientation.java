package org.acutance.io.internal.picture;

import java.io.IOException;
import java.util.List;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.apache.commons.imaging.FormatCompliance;
import org.apache.commons.imaging.bytesource.ByteSource;
import org.apache.commons.imaging.formats.tiff.TiffField;
import org.apache.commons.imaging.formats.tiff.TiffReader;
import org.apache.commons.imaging.formats.tiff.constants.TiffTagConstants;

/** How a camera's stored rows are turned and mirrored to stand upright: EXIF's 1 to 8. */
record Orientation(int code) {
  private static final Orientation UPRIGHT = new Orientation(1);

  /** A picture turned as its EXIF block asks, with a notice unless it is upright already. */
  static Image upright(Image stored, byte[] exif, List<String> notices) {
    Orientation turn = exif.length == 0 ? UPRIGHT : of(exif, notices);
    return turn.code == UPRIGHT.code ? stored : turn.apply(stored);
  }

  private static Orientation of(byte[] exif, List<String> notices) {
    try {
      TiffField field =
          new TiffReader(false)
              .readFirstDirectory(ByteSource.array(exif), false, FormatCompliance.getDefault())
              .findField(TiffTagConstants.TIFF_TAG_ORIENTATION);
      int code = field == null ? 1 : field.getIntValue();
      if (code < 2 || code > 8) {
        return UPRIGHT;
      }
      notices.add("it is turned upright, as its EXIF orientation " + code + " asks");
      return new Orientation(code);
    } catch (IOException | RuntimeException e) {
      notices.add("its EXIF block is damaged, so it is not turned");
      return UPRIGHT;
    }
  }

  private Image apply(Image stored) {
    ImageInfo info = stored.info();
    int width = info.grid().width();
    int height = info.grid().height();
    ImageInfo.Builder turned = info.toBuilder();
    if (swapsAxes()) {
      Calibration size = info.calibration();
      turned.grid(new Grid(/* width= */ height, /* height= */ width, 1));
      turned.calibration(
          new Calibration(
              /* pixelWidth= */ size.pixelHeight(),
              /* pixelHeight= */ size.pixelWidth(),
              size.pixelDepth(),
              size.unit()));
    }
    Image image = Image.blank(turned.build());
    for (int channel = 0; channel < info.channels(); channel++) {
      float[] from = stored.plane(channel, 0, 0);
      float[] to = image.plane(channel, 0, 0);
      for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
          to[index(x, y, width, height)] = from[y * width + x];
        }
      }
    }
    return image;
  }

  private boolean swapsAxes() {
    return code >= 5;
  }

  /** Where a stored pixel lies in the upright plane, given the stored width and height. */
  private int index(int x, int y, int width, int height) {
    int column = code == 2 || code == 3 || code >= 7 ? width - 1 - x : x;
    int row = code == 3 || code == 4 || code == 6 || code == 7 ? height - 1 - y : y;
    return swapsAxes() ? row + height * column : column + width * row;
  }
}
