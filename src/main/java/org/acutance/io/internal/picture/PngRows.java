package org.acutance.io.internal.picture;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;

/**
 * The filtered and deflated rows of a PNG. The JDK's codec is slow to load, and writes photographs
 * unfiltered, at twice the size.
 *
 * @param samples the samples of a pixel, which go to an image's first channels
 */
record PngRows(int samples, int bits) {
  private static final int SUB = 1;
  private static final int UP = 2;
  private static final int AVERAGE = 3;
  private static final int PAETH = 4;

  /** Filtered photographs shrink little more at the slower levels. */
  private static final int DEFLATE_LEVEL = 4;

  private static final int BUFFER = 1 << 16;

  private static final Pass[] WHOLE = {new Pass(0, 0, 1, 1)};
  private static final Pass[] ADAM7 = {
    new Pass(0, 0, 8, 8),
    new Pass(4, 0, 8, 8),
    new Pass(0, 4, 4, 8),
    new Pass(2, 0, 4, 4),
    new Pass(0, 2, 2, 4),
    new Pass(1, 0, 2, 2),
    new Pass(0, 1, 1, 2)
  };

  /** The pixels that one pass of interlacing holds. */
  private record Pass(int x, int y, int stepX, int stepY) {}

  void decode(byte[] data, boolean interlaced, Image image) throws IOException {
    try (DataInputStream in =
        new DataInputStream(new InflaterInputStream(new ByteArrayInputStream(data)))) {
      for (Pass pass : interlaced ? ADAM7 : WHOLE) {
        decode(in, pass, image);
      }
    } catch (EOFException e) {
      throw new IOException("damaged: its PNG data ends before its pixels do", e);
    } catch (ZipException e) {
      throw new IOException("damaged: its PNG data is not valid (" + e.getMessage() + ")", e);
    }
  }

  /** Encodes samples of 8 or 16 bits. */
  byte[] encode(Image image) throws IOException {
    ByteArrayOutputStream data = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(DEFLATE_LEVEL);
    try (OutputStream out = new DeflaterOutputStream(data, deflater, BUFFER)) {
      Grid grid = image.info().grid();
      int margin = pixelBytes();
      byte[] above = newRow(grid.width());
      byte[] row = newRow(grid.width());
      byte[] filtered = newRow(grid.width());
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

  private void decode(DataInputStream in, Pass pass, Image image) throws IOException {
    Grid grid = image.info().grid();
    int width = (grid.width() - pass.x + pass.stepX - 1) / pass.stepX;
    byte[] above = newRow(width);
    byte[] row = newRow(width);
    for (int y = pass.y; width > 0 && y < grid.height(); y += pass.stepY) {
      System.arraycopy(row, 0, above, 0, row.length);
      int filter = in.readUnsignedByte();
      in.readFully(row, pixelBytes(), row.length - pixelBytes());
      unfilter(filter, row, above);
      for (int channel = 0; channel < samples; channel++) {
        unpack(
            row, channel, image.plane(channel, 0, 0), grid.index(pass.x, y, 0), pass.stepX, width);
      }
    }
  }

  private void unfilter(int filter, byte[] row, byte[] above) throws IOException {
    if (filter > PAETH) {
      throw new IOException("damaged: a PNG row has the unknown filter " + filter);
    }
    int margin = pixelBytes();
    for (int i = margin; filter > 0 && i < row.length; i++) {
      int predicted =
          switch (filter) {
            case SUB -> row[i - margin];
            case UP -> above[i];
            case AVERAGE -> ((row[i - margin] & 0xff) + (above[i] & 0xff)) / 2;
            default -> paeth(row[i - margin], above[i], above[i - margin]);
          };
      row[i] = (byte) (row[i] + predicted);
    }
  }

  private void unpack(byte[] row, int channel, float[] plane, int start, int step, int width) {
    int margin = pixelBytes();
    int mask = (1 << bits) - 1;
    for (int x = 0; x < width; x++) {
      int bit = (x * samples + channel) * bits;
      int at = margin + bit / Byte.SIZE;
      int sample =
          bits == Short.SIZE
              ? (row[at] << Byte.SIZE) | (row[at + 1] & 0xff)
              : row[at] >> (Byte.SIZE - bits - bit % Byte.SIZE);
      plane[start + x * step] = (float) (sample & mask);
    }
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

  /** A row starts with a pixel of zeros, which is what filters see left of the picture. */
  private byte[] newRow(int width) {
    return new byte[pixelBytes() + (width * samples * bits + 7) / Byte.SIZE];
  }

  private int pixelBytes() {
    return (samples * bits + 7) / Byte.SIZE;
  }
}
