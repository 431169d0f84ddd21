package org.acutance.io.internal.picture;

import java.util.List;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;

/** How a camera's stored rows are turned and mirrored to stand upright: EXIF's 1 to 8. */
record Orientation(int code) {
  /** A picture turned as its EXIF block asks, with a notice unless it is upright already. */
  static Image upright(Image stored, List<String> notices) {
    int code = stored.info().attached(Exif.class).map(Exif::orientation).orElse(1);
    if (code == 1) {
      return stored;
    }
    notices.add("it is turned upright, as its EXIF orientation " + code + " asks");
    return new Orientation(code).apply(stored);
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
