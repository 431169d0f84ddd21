package org.acutance.io.internal.picture;

import java.awt.Transparency;
import java.awt.color.ColorSpace;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.ComponentColorModel;
import java.awt.image.DataBuffer;
import java.awt.image.Raster;
import java.awt.image.WritableRaster;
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
import org.acutance.imaging.SampleType;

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

  static BufferedImage toBuffered(Image image) {
    ImageInfo info = image.info();
    ColorModel model =
        new ComponentColorModel(
            ColorSpace.getInstance(info.isRgb() ? ColorSpace.CS_sRGB : ColorSpace.CS_GRAY),
            info.hasAlpha(),
            false,
            info.hasAlpha() ? Transparency.TRANSLUCENT : Transparency.OPAQUE,
            info.sampleType() == SampleType.UINT8 ? DataBuffer.TYPE_BYTE : DataBuffer.TYPE_USHORT);
    int width = info.grid().width();
    int height = info.grid().height();
    WritableRaster raster = model.createCompatibleWritableRaster(width, height);
    for (int channel = 0; channel < info.channels(); channel++) {
      raster.setSamples(0, 0, width, height, channel, image.plane(channel, 0, 0));
    }
    return new BufferedImage(model, raster, false, null);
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
