package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.stream.Collectors;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.WhiteLevel;

/** Netpbm's PBM, PGM and PPM, plain and raw. Samples are not scaled by the stated maximum. */
public final class Pnm {
  public static final PictureCodec CODEC =
      PictureCodec.of(Short.SIZE, bytes -> new Pnm(bytes).decode(), Pnm::write)
          .withoutAlpha()
          .withWhite(WhiteLevel::of);

  private static final int MAX_SAMPLE = 65535;
  private static final long MAX_NUMBER = 1L << 40;

  private final ByteBuffer in;
  private final boolean plain;
  private final boolean bitmap;
  private final int channels;
  private final Notes notes = new Notes();

  private Pnm(byte[] bytes) {
    in = ByteBuffer.wrap(bytes);
    int kind = in.getShort() - ('P' << 8) - '0';
    plain = kind <= 3;
    bitmap = kind % 3 == 1;
    channels = kind % 3 == 0 ? 3 : 1;
  }

  private static void write(Image image, OutputStream out) throws IOException {
    ImageInfo info = image.info();
    int width = info.grid().width();

    String header =
        (info.isRgb() ? "P6\n" : "P5\n")
            + Notes.of(info).stream().map(note -> "# " + note + "\n").collect(Collectors.joining())
            + (width + " " + info.grid().height() + "\n")
            + ((int) WhiteLevel.of(info) + "\n");
    out.write(header.getBytes(ISO_8859_1));
    int size = info.sampleType() == SampleType.UINT8 ? 1 : 2;
    byte[] row = new byte[width * info.channels() * size];
    for (int y = 0; y < info.grid().height(); y++) {
      Picture.interleave(image, y, row, 0);
      out.write(row);
    }
  }

  private Picture decode() throws IOException {
    long width = number();
    long height = number();
    long max = bitmap ? 1 : number();
    if (max < 1 || max > MAX_SAMPLE) {
      throw new IOException("damaged: its largest value is " + max + ", not 1 to " + MAX_SAMPLE);
    }
    if (!plain && !isSpace(in.get())) {
      throw new IOException("damaged: no white space ends its header");
    }
    int bits = Long.SIZE - Long.numberOfLeadingZeros(max);
    double sampleBytes = plain ? 1 : bitmap ? 1.0 / Byte.SIZE : Math.ceil(bits / 8.0);
    Picture.checkSize(width, height, channels, in.remaining() / sampleBytes / channels);
    ImageInfo.Builder info =
        Picture.describe(
            (int) width,
            (int) height,
            channels,
            bits,
            notes.calibration().orElse(Calibration.NONE));
    notes.encoding().ifPresent(info::attach);
    boolean full = max == 0xff || max == MAX_SAMPLE;
    if (!full && !bitmap) {
      info.attach(new WhiteLevel((int) max));
    }
    Image image = Image.blank(info.minIsWhite(bitmap).build());
    fill(image, max);
    skipSpace();
    if (in.hasRemaining()) {
      throw new IOException("it has more data than one picture of " + width + "x" + height);
    }

    return new Picture(
        bitmap ? "PBM" : channels == 1 ? "PGM" : "PPM",
        image,
        bits,
        full ? List.of() : List.of("its samples keep their values, from 0 to " + max));
  }

  private void fill(Image image, long max) throws IOException {
    float[][] planes = new float[channels][];
    for (int channel = 0; channel < channels; channel++) {
      planes[channel] = image.plane(channel, 0, 0);
    }
    int width = image.info().grid().width();
    for (int i = 0; i < planes[0].length; i++) {
      for (float[] plane : planes) {
        long sample = bitmap ? bit(i % width, width) : sample(max);
        if (sample < 0 || sample > max) {
          throw new IOException("damaged: a sample is outside its stated range of 0 to " + max);
        }
        plane[i] = (float) sample;
      }
    }
  }

  private long sample(long max) throws IOException {
    return plain ? number() : max > 0xff ? in.getChar() : in.get() & 0xff;
  }

  /** Plain bits need no space between them; raw ones are packed, each row to whole bytes. */
  private int bit(int x, int width) throws IOException {
    if (plain) {
      skipSpace();
    }
    requireMore();
    if (plain) {
      return in.get() - '0';
    }
    int packed = x % Byte.SIZE == 7 || x == width - 1 ? in.get() : in.get(in.position());
    return (packed >> (7 - x % Byte.SIZE)) & 1;
  }

  private long number() throws IOException {
    skipSpace();
    requireMore();
    long value = 0;
    while (in.hasRemaining() && !isSpace(peek()) && peek() != '#') {
      int digit = in.get() - '0';
      if (digit < 0 || digit > 9 || value > MAX_NUMBER) {
        throw new IOException("damaged: a whole number was expected at byte " + in.position());
      }
      value = 10 * value + digit;
    }
    return value;
  }

  private void skipSpace() {
    while (in.hasRemaining() && (isSpace(peek()) || peek() == '#')) {
      if (in.get() == '#') {
        int start = in.position();
        while (in.hasRemaining() && peek() != '\n' && peek() != '\r') {
          in.get();
        }
        notes.add(new String(in.array(), start, in.position() - start, ISO_8859_1));
      }
    }
  }

  private void requireMore() throws IOException {
    if (!in.hasRemaining()) {
      throw new IOException("truncated: it ends before its pixels do");
    }
  }

  private byte peek() {
    return in.get(in.position());
  }

  private static boolean isSpace(byte character) {
    return character == ' ' || (character >= '\t' && character <= '\r');
  }
}
