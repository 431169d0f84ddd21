package org.acutance.io.internal.picture;

import java.io.IOException;
import java.util.List;
import org.apache.commons.imaging.FormatCompliance;
import org.apache.commons.imaging.bytesource.ByteSource;
import org.apache.commons.imaging.formats.tiff.TiffField;
import org.apache.commons.imaging.formats.tiff.TiffReader;
import org.apache.commons.imaging.formats.tiff.constants.TiffTagConstants;

/** How a camera's stored rows are turned and mirrored to stand upright: EXIF's 1 to 8. */
record Orientation(int code) {
  static final Orientation UPRIGHT = new Orientation(1);

  /** The orientation in an EXIF block, with a notice unless it is upright. */
  static Orientation of(byte[] exif, List<String> notices) {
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

  boolean swapsAxes() {
    return code >= 5;
  }

  /** Where a stored pixel lies in the upright plane, given the stored width and height. */
  int index(int x, int y, int width, int height) {
    int column = code == 2 || code == 3 || code >= 7 ? width - 1 - x : x;
    int row = code == 3 || code == 4 || code == 6 || code == 7 ? height - 1 - y : y;
    return swapsAxes() ? row + height * column : column + width * row;
  }
}
