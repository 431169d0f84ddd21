package org.acutance.io.internal.picture;

import java.awt.image.BufferedImage;
import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.ImageWriter;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;

/**
 * The JDK's own codecs, whatever plug-ins ImageJ has put before them. Samples pass through rasters,
 * because {@code getRGB} changes the gamma of gray.
 */
final class JdkCodecs {
  private JdkCodecs() {}

  interface Reading<T> {
    T from(ImageReader reader) throws IOException;
  }

  interface Writing {
    void to(ImageWriter writer) throws IOException;
  }

  static <T> T read(String format, byte[] bytes, Reading<T> reading) throws IOException {
    ImageReader reader = builtIn(ImageIO.getImageReadersByFormatName(format), format);
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(bytes))) {
      reader.setInput(in, true, true);
      return reading.from(reader);
    } catch (IOException | RuntimeException e) {
      // The codecs answer damage with unchecked exceptions too, and wrap the telling one.
      Throwable cause = e;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof OutOfMemoryError memory) {
        throw memory;
      }
      if (cause instanceof EOFException) {
        throw new IOException("truncated: its " + format + " data ends before its pixels do", e);
      }
      String detail = cause instanceof IOException ? " (" + cause.getMessage() + ")" : "";
      throw new IOException("damaged: its " + format + " data is not valid" + detail, e);
    } finally {
      reader.dispose();
    }
  }

  static byte[] write(String format, Writing writing) throws IOException {
    ImageWriter writer = builtIn(ImageIO.getImageWritersByFormatName(format), format);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      writer.setOutput(out);
      writing.to(writer);
    } finally {
      writer.dispose();
    }
    return bytes.toByteArray();
  }

  /** Copies each band of a raster to the channel of the same number. */
  static void copy(Raster raster, Image image) {
    for (int band = 0; band < raster.getNumBands(); band++) {
      raster.getSamples(0, 0, raster.getWidth(), raster.getHeight(), band, image.plane(band, 0, 0));
    }
  }

  /** An 8-bit gray or RGB picture. */
  static BufferedImage toBuffered(Image image) {
    ImageInfo info = image.info();
    int width = info.grid().width();
    int height = info.grid().height();
    int type = info.isRgb() ? BufferedImage.TYPE_3BYTE_BGR : BufferedImage.TYPE_BYTE_GRAY;
    BufferedImage picture = new BufferedImage(width, height, type);
    for (int channel = 0; channel < info.channels(); channel++) {
      picture.getRaster().setSamples(0, 0, width, height, channel, image.plane(channel, 0, 0));
    }
    return picture;
  }

  private static <T> T builtIn(Iterator<T> codecs, String format) throws IOException {
    while (codecs.hasNext()) {
      T codec = codecs.next();
      if (codec.getClass().getName().startsWith("com.sun.imageio.")) {
        return codec;
      }
    }
    throw new IOException("this Java has no " + format + " codec");
  }
}
