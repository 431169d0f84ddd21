package org.acutance.io.internal.picture;

import java.awt.image.BufferedImage;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.List;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.io.internal.FileBytes;

/** Windows bitmaps, through the JDK once the header is known to fit the file. */
public final class Bmp {
  public static final PictureCodec CODEC =
      PictureCodec.of(Byte.SIZE, Bmp::read, Bmp::write).withoutAlpha();

  private static final int PIXELS_AT = 10;
  private static final int HEADER_AT = 14;
  private static final int DENSITY_AT = 38;
  private static final int OS2_HEADER = 12;
  private static final int WINDOWS_HEADER = 40;
  private static final int PROFILE_HEADER = 124;
  private static final int COLOUR_SPACE_AT = 70;
  private static final int SRGB = 0x73524742;

  /** Two bytes of run-length code give at most 255 pixels. */
  private static final int MOST_PIXELS_A_BYTE = 128;

  private Bmp() {}

  private static Picture read(byte[] bytes) throws IOException {
    Calibration calibration = checkHeader(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN));
    BufferedImage decoded = JdkCodecs.read("BMP", bytes, reader -> reader.read(0));
    Image image;
    if (decoded.getColorModel() instanceof IndexColorModel model) {
      int[] colours = new int[model.getMapSize()];
      model.getRGBs(colours);
      Palette palette = new Palette(colours);
      image = blank(decoded, palette.channels(), calibration);
      JdkCodecs.copy(decoded.getRaster(), image);
      palette.expand(image);
    } else if (decoded.getRaster().getNumBands() == 1) {
      image = blank(decoded, 1, calibration);
      JdkCodecs.copy(decoded.getRaster(), image);
    } else {
      image = blank(decoded, decoded.getColorModel().hasAlpha() ? 4 : 3, calibration);
      int[] row = new int[decoded.getWidth()];
      for (int y = 0; y < decoded.getHeight(); y++) {
        Palette.putRow(decoded.getRGB(0, y, row.length, 1, row, 0, row.length), y, image);
      }
    }
    return new Picture("BMP", image, Byte.SIZE, List.of());
  }

  private static void write(Image image, OutputStream out) throws IOException {
    byte[] bytes = JdkCodecs.write("BMP", writer -> writer.write(JdkCodecs.toBuffered(image)));
    int[] density = Notes.density(image.info().calibration(), "m", Integer.MAX_VALUE);
    ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    header.position(DENSITY_AT).putInt(density[0]).putInt(density[1]);
    out.write(bytes);
  }

  private static Image blank(BufferedImage decoded, int channels, Calibration calibration) {
    return Image.blank(
        Picture.describe(decoded.getWidth(), decoded.getHeight(), channels, Byte.SIZE, calibration)
            .build());
  }

  private static Calibration checkHeader(ByteBuffer file) throws IOException {
    int size = file.capacity();
    file.position(Math.min(size, PIXELS_AT));
    long pixelsAt = Integer.toUnsignedLong(file.getInt());
    int headerSize = file.getInt();
    boolean os2 = headerSize == OS2_HEADER;
    if (!os2 && (headerSize < WINDOWS_HEADER || headerSize > PROFILE_HEADER)) {
      throw new IOException("not an image: it starts with BM but has no valid BMP header");
    }
    if (Math.max(pixelsAt, HEADER_AT + headerSize) > size) {
      throw FileBytes.truncated(size, Math.max(pixelsAt, HEADER_AT + headerSize));
    }
    long width = os2 ? file.getChar() : file.getInt();
    long height = Math.abs((long) (os2 ? file.getChar() : file.getInt()));
    int bits = file.getInt() >>> Short.SIZE;
    int compression = os2 ? 0 : file.getInt();
    checkData(width, height, bits, compression, size - pixelsAt);
    if (headerSize == PROFILE_HEADER) {
      // Otherwise the JDK would load a profile, perhaps from another file, and convert by it.
      file.putInt(COLOUR_SPACE_AT, SRGB);
    }
    return os2
        ? Calibration.NONE
        : Notes.fromPixelsPerMetre(file.getInt(DENSITY_AT), file.getInt(DENSITY_AT + 4));
  }

  private static void checkData(long width, long height, int bits, int compression, long length)
      throws IOException {
    if (compression < 0 || compression > 3) {
      throw new IOException("BMP compression number " + compression + " is not supported");
    }
    boolean runLength = compression == 1 || compression == 2;
    double pixelsAByte = runLength ? MOST_PIXELS_A_BYTE : 8.0 / Math.max(1, bits);
    Picture.checkSize(width, height, bits > Byte.SIZE ? 3 : 1, length * pixelsAByte);
  }
}
