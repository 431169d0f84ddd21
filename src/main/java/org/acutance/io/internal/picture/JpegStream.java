package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.Raster;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * A JPEG stream, alone or inside a TIFF, checked to be whole. The JDK's decoder gets only the coded
 * picture: it would fill a cut one with gray, and convert colours by the metadata.
 */
public final class JpegStream {
  static final int APP0 = 0xe0;
  static final int COMMENT = 0xfe;
  private static final int START = 0xd8;
  private static final int END = 0xd9;
  private static final int SCAN = 0xda;

  /** The JDK decodes the whole picture again for every scan. Encoders use about ten. */
  private static final int MAX_SCANS = 100;

  /** A block of 64 pixels takes at least one bit. */
  static final int MOST_PIXELS_A_BYTE = 512;

  private final ByteArrayOutputStream coded = new ByteArrayOutputStream();
  private final List<Segment> metadata = new ArrayList<>();
  private int width;
  private int height;
  private String componentIds = "";
  private int scans;
  private boolean surplus;

  private record Segment(int marker, String latin1) {}

  private JpegStream() {}

  /** Checks a stream. In a TIFF its tables may come apart from it; otherwise they are empty. */
  public static JpegStream parse(byte[] tables, byte[] bytes) throws IOException {
    JpegStream jpeg = new JpegStream();
    jpeg.coded.writeBytes(new byte[] {-1, (byte) START});
    if (tables.length > 0) {
      jpeg.walk(tables);
    }
    jpeg.walk(bytes);
    jpeg.coded.writeBytes(new byte[] {-1, (byte) END});
    if (jpeg.scans == 0 || jpeg.components() == 0) {
      throw new IOException("damaged: its JPEG data holds no picture");
    }
    return jpeg;
  }

  public int width() {
    return width;
  }

  public int height() {
    return height;
  }

  public int components() {
    return componentIds.length();
  }

  /** The interleaved 8-bit samples, turned from YCbCr into RGB if asked. */
  public byte[] decode(boolean fromYcc) throws IOException {
    Picture.checkSize(width, height, 1, (double) coded.size() * MOST_PIXELS_A_BYTE);
    List<String> warnings = new ArrayList<>();
    Raster raster =
        JdkCodecs.read(
            "JPEG",
            coded.toByteArray(),
            reader -> {
              reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
              return reader.readRaster(0, null);
            });
    // Some cameras pad the end. A wrong bit in the data can look just the same.
    surplus = warnings.removeIf(text -> text.endsWith("extraneous bytes before marker 0xd9"));
    if (!warnings.isEmpty()) {
      throw new IOException("damaged: its JPEG data is not valid (" + warnings.get(0) + ")");
    }
    byte[] samples = (byte[]) raster.getDataElements(0, 0, width, height, null);
    if (fromYcc) {
      toRgb(samples);
    }
    return samples;
  }

  /** Whether {@link #decode} had every pixel before the data ended. */
  public boolean hasSurplus() {
    return surplus;
  }

  /** Whether three components are YCbCr, by the rules that libjpeg follows. */
  boolean isYcc() {
    if (components() != 3 || !segments(APP0, "JFIF\0").isEmpty()) {
      return components() == 3;
    }
    for (byte[] adobe : segments(APP0 + 14, "Adobe")) {
      if (adobe.length > 6) {
        return adobe[6] != 0;
      }
    }
    return !componentIds.equals("RGB");
  }

  /** What follows a given opening in each metadata segment of one kind. */
  List<byte[]> segments(int marker, String opening) {
    List<byte[]> found = new ArrayList<>();
    for (Segment segment : metadata) {
      if (segment.marker() == marker && segment.latin1().startsWith(opening)) {
        found.add(segment.latin1().substring(opening.length()).getBytes(ISO_8859_1));
      }
    }
    return found;
  }

  private void walk(byte[] bytes) throws IOException {
    if (bytes.length < 2 || bytes[0] != -1 || bytes[1] != (byte) START) {
      throw new IOException("damaged: its JPEG data has no start marker");
    }
    for (int at = nextMarker(bytes, 2); bytes[at + 1] != (byte) END; ) {
      int marker = bytes[at + 1] & 0xff;
      int length = at + 4 > bytes.length ? bytes.length : ByteBuffer.wrap(bytes).getChar(at + 2);
      if (length < 2) {
        throw new IOException("damaged: a JPEG segment has an impossible length");
      }
      int next = nextMarker(bytes, (long) at + 2 + length);
      if (marker >= APP0) {
        metadata.add(new Segment(marker, new String(bytes, at + 4, length - 2, ISO_8859_1)));
      } else {
        coded.write(bytes, at, marker == SCAN ? next - at : 2 + length);
        inspect(marker, new String(bytes, at + 4, length - 2, ISO_8859_1));
      }
      at = next;
    }
  }

  /** Skips coded data, in which 0xff is followed by 0, by more fill or by a restart marker. */
  private static int nextMarker(byte[] bytes, long from) throws IOException {
    for (int at = (int) Math.min(from, bytes.length); at < bytes.length - 1; at++) {
      int code = bytes[at + 1] & 0xff;
      if (bytes[at] == -1 && code != 0 && code != 0xff && (code & 0xf8) != 0xd0) {
        return at;
      }
    }
    throw new IOException("truncated: its JPEG data ends before the end marker");
  }

  private void inspect(int marker, String body) throws IOException {
    if (marker == SCAN && ++scans > MAX_SCANS) {
      throw new IOException("too large: it has more than " + MAX_SCANS + " JPEG scans");
    }
    boolean frame = marker >> 4 == 0xc && (marker == 0xc0 || marker % 4 != 0);
    if (!frame) {
      return;
    }
    if (components() > 0 || body.length() < 6 || body.length() != 6 + 3 * body.charAt(5)) {
      throw new IOException("damaged: its JPEG frame header is not valid");
    }
    if (marker > 0xc2 || body.charAt(0) != Byte.SIZE) {
      throw new IOException("lossless, arithmetic and 12-bit JPEG are not supported");
    }
    height = (body.charAt(1) << 8) | body.charAt(2);
    width = (body.charAt(3) << 8) | body.charAt(4);
    StringBuilder ids = new StringBuilder();
    for (int at = 6; at < body.length(); at += 3) {
      ids.append(body.charAt(at));
    }
    componentIds = ids.toString();
  }

  /** JFIF's conversion, in 16-bit fixed point like other decoders, so that samples agree. */
  private static void toRgb(byte[] samples) {
    int half = 1 << 15;
    for (int i = 0; i < samples.length; i += 3) {
      int luma = samples[i] & 0xff;
      int blue = (samples[i + 1] & 0xff) - 128;
      int red = (samples[i + 2] & 0xff) - 128;
      samples[i] = clip(luma + ((91881 * red + half) >> 16));
      samples[i + 1] = clip(luma + ((half - 22554 * blue - 46802 * red) >> 16));
      samples[i + 2] = clip(luma + ((116130 * blue + half) >> 16));
    }
  }

  private static byte clip(int value) {
    return (byte) Math.max(0, Math.min(255, value));
  }
}
