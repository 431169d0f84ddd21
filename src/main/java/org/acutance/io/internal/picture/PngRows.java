package org.acutance.io.internal.picture;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;

/** Filters and deflates the rows of a PNG. */
final class PngRows {
  private static final int PAETH = 4;

  /** Filtered photographs shrink little more at the slower levels. */
  private static final int DEFLATE_LEVEL = 4;

  /** The second byte of zlib's header at that level. */
  static final byte LEVEL_MARK = 0x5e;

  private static final int BUFFER = 1 << 16;

  private PngRows() {}

  /** Encodes samples of 8 or 16 bits. */
  static byte[] encode(Image image) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try (OutputStream out = new DeflaterOutputStream(data, deflater, BUFFER)) {
      Grid grid = image.info().grid();
      // A row starts with a pixel of zeros, which is what filters see left of the picture.
      int margin = image.info().channels() * image.info().sampleType().bits() / Byte.SIZE;
      byte[] row = new byte[margin * (1 + grid.width())];
      byte[] above = row.clone();
      byte[] filtered = row.clone();
      filtered[margin - 1] = PAETH;
      for (int y = 0; y < grid.height(); y++) {
        System.arraycopy(row, 0, above, 0, row.length);
        Picture.interleave(image, y, row, margin);
        for (int i = margin; i < row.length; i++) {
          filtered[i] = (byte) (row[i] - paeth(row[i - margin], above[i], above[i - margin]));
        }
        out.write(filtered, margin - 1, row.length - margin + 1);
      }
    } finally {
      deflater.end();
    }
    return data.toByteArray();
  }

  /** The neighbour nearest to left + above - corner. */
  private static int paeth(byte leftByte, byte aboveByte, byte cornerByte) {
    int left = leftByte & 0xff;
    int above = aboveByte & 0xff;
    int corner = cornerByte & 0xff;
    int fromLeft = Math.abs(above - corner);
    int fromAbove = Math.abs(left - corner);
    int fromCorner = Math.abs(left + above - 2 * corner);
    if (fromLeft <= fromAbove && fromLeft <= fromCorner) {
      return left;
    }
    return fromAbove <= fromCorner ? above : corner;
  }
}
