package org.acutance.io.internal.picture;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.channels.FileChannel;
import org.acutance.io.internal.FileBytes;
import org.acutance.io.internal.Limits;
import org.apache.commons.imaging.ImageFormats;
import org.apache.commons.imaging.Imaging;

/** Tells the format of a file that is not a TIFF, and decodes it. */
public final class Pictures {
  private static final int SIGNATURE = 16;

  private Pictures() {}

  public static Picture read(FileChannel file) throws IOException {
    ImageFormats format = detect(file);
    try {
      return switch (format) {
        case PNG -> Png.read(allBytes(file));
        case JPEG -> Jpeg.read(allBytes(file));
        case BMP -> Bmp.read(allBytes(file));
        case PBM, PGM, PPM -> Pnm.read(allBytes(file));
        case UNKNOWN, TIFF ->
            throw new IOException("not an image: its content is not TIFF, PNG, JPEG, PGM or BMP");
        default ->
            throw new IOException(format + " files are not supported; save it as TIFF or PNG");
      };
    } catch (BufferUnderflowException e) {
      throw new IOException("truncated or damaged: a " + format + " header ends early", e);
    }
  }

  private static ImageFormats detect(FileChannel file) throws IOException {
    byte[] start = new byte[SIGNATURE];
    FileBytes.read(file, 0, start, (int) Math.min(SIGNATURE, file.size()));
    if (Png.recognises(start)) {
      // The commonest input after TIFF need not wait for the library to load.
      return ImageFormats.PNG;
    }
    try {
      return Imaging.guessFormat(start) instanceof ImageFormats known
          ? known
          : ImageFormats.UNKNOWN;
    } catch (IllegalArgumentException noMatch) {
      return ImageFormats.UNKNOWN;
    }
  }

  private static byte[] allBytes(FileChannel file) throws IOException {
    long size = file.size();
    if (size > Integer.MAX_VALUE - 8) {
      throw new IOException("too large: only TIFF files may be larger than 2 GB");
    }
    Limits.checkMemory(2.0 * size);
    byte[] bytes = new byte[(int) size];
    FileBytes.read(file, 0, bytes, bytes.length);
    return bytes;
  }
}
