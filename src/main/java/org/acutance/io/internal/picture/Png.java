package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.FileBytes;

/** PNG files. The JDK decodes the pixels, once every chunk is checked against its sum. */
public final class Png {
  public static final PictureCodec CODEC = PictureCodec.of(Short.SIZE, Png::read, Png::write);

  private static final long SIGNATURE = 0x89504e470d0a1a0aL;
  private static final int HEADER_LENGTH = 13;
  private static final int COLOUR_TYPE_AT = 9;
  private static final int CHUNK_FRAME = 12;
  private static final int DEFLATE_RATIO = 1033;
  private static final int MAX_PROFILE = 1 << 24;
  private static final int DATA_CHUNK = 1 << 20;

  // The colour types, of which the first two are flags.
  private static final int COLOUR = 2;
  private static final int ALPHA = 4;
  private static final int INDEXED = 3;

  private static final String PROFILE_KEY = "ICC profile\0\0";
  private static final String NOTE_KEY = "Comment\0";

  private final Map<String, ByteBuffer> chunks = new HashMap<>();
  private final ByteArrayOutputStream data = new ByteArrayOutputStream();
  private final List<String> notices = new ArrayList<>();
  private final Notes notes = new Notes();

  private Png() {}

  private static Picture read(byte[] bytes) throws IOException {
    Png png = new Png();
    png.walk(bytes);
    if (png.chunks.containsKey("acTL")) {
      throw new IOException("animated PNG is not supported; save the frames as TIFF");
    }
    return png.decode();
  }

  private static void write(Image image, OutputStream out) throws IOException {
    ImageInfo info = image.info();
    int bits = info.sampleType().bits();
    ByteBuffer header = ByteBuffer.allocate(HEADER_LENGTH);
    header.putInt(info.grid().width()).putInt(info.grid().height()).put((byte) bits);
    header.put((byte) ((info.isRgb() ? COLOUR : 0) | (info.hasAlpha() ? ALPHA : 0)));
    writeStart(out, header.array());
    writeMetadata(info, out);
    byte[] rows = PngRows.encode(image);
    for (int at = 0; at < rows.length; at += DATA_CHUNK) {
      writeChunk(
          out, "IDAT", "", Arrays.copyOfRange(rows, at, Math.min(rows.length, at + DATA_CHUNK)));
    }
    writeChunk(out, "IEND", "", new byte[0]);
  }

  private static void writeStart(OutputStream out, byte[] header) throws IOException {
    out.write(ByteBuffer.allocate(Long.BYTES).putLong(SIGNATURE).array());
    writeChunk(out, "IHDR", "", header);
  }

  private static void writeMetadata(ImageInfo info, OutputStream out) throws IOException {
    for (Map.Entry<String, String> chunk : new TreeMap<>(PngColour.of(info).chunks()).entrySet()) {
      writeChunk(out, chunk.getKey(), chunk.getValue(), new byte[0]);
    }
    byte[] profile = info.colorProfile();
    if (profile.length > 0) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream deflater = new DeflaterOutputStream(packed)) {
        deflater.write(profile);
      }
      writeChunk(out, "iCCP", PROFILE_KEY, packed.toByteArray());
    }
    Calibration calibration = info.calibration();
    int[] density = Notes.density(calibration, "m", Integer.MAX_VALUE);
    if (density[0] > 0) {
      ByteBuffer perMetre = ByteBuffer.allocate(9).putInt(density[0]).putInt(density[1]);
      writeChunk(out, "pHYs", "", perMetre.put((byte) 1).array());
    }
    for (String note : Notes.of(info)) {
      writeChunk(out, "tEXt", NOTE_KEY + note, new byte[0]);
    }
    Optional<Exif> exif = info.attached(Exif.class);
    if (exif.isPresent()) {
      writeChunk(out, "eXIf", "", exif.get().toBlock());
    }
  }

  private static void writeChunk(OutputStream out, String type, String key, byte[] data)
      throws IOException {
    int length = key.length() + data.length;
    ByteBuffer chunk = ByteBuffer.allocate(CHUNK_FRAME + length).putInt(length);
    chunk.put((type + key).getBytes(ISO_8859_1)).put(data);
    out.write(chunk.putInt(checksum(chunk.array(), 0, length)).array());
  }

  private static int checksum(byte[] bytes, int chunkStart, int length) {
    CRC32 crc = new CRC32();
    crc.update(bytes, chunkStart + 4, 4 + length);
    return (int) crc.getValue();
  }

  private void walk(byte[] bytes) throws IOException {
    ByteBuffer file = ByteBuffer.wrap(bytes);
    if (file.getLong() != SIGNATURE) {
      throw new IOException("damaged: its PNG signature is wrong");
    }
    for (int at = Long.BYTES; !chunks.containsKey("IEND"); ) {
      long stated = bytes.length - at < 4 ? 0 : Integer.toUnsignedLong(file.getInt(at));
      if (at + stated + CHUNK_FRAME > bytes.length) {
        throw FileBytes.truncated(bytes.length, at + stated + CHUNK_FRAME);
      }
      int length = (int) stated;
      if (file.getInt(at + 8 + length) != checksum(bytes, at, length)) {
        throw new IOException("damaged: a PNG checksum is wrong at byte " + at);
      }
      String type = new String(bytes, at + 4, 4, ISO_8859_1);
      chunks.putIfAbsent(type, file.slice(at + 8, length));
      if (type.equals("IDAT")) {
        data.write(bytes, at, CHUNK_FRAME + length);
      } else if (type.equals("tEXt")) {
        String text = new String(bytes, at + 8, length, ISO_8859_1);
        notes.add(text.substring(text.indexOf('\0') + 1));
      }
      at += CHUNK_FRAME + length;
    }
  }

  private Picture decode() throws IOException {
    ByteBuffer header = chunk("IHDR");
    int width = header.getInt();
    int height = header.getInt();
    int bits = header.get();
    int colourType = header.get();
    int methods = header.getShort();
    int interlace = header.get();
    if (!isDefined(colourType, bits) || methods != 0 || interlace >>> 1 != 0) {
      throw new IOException("damaged: its PNG header is not valid");
    }
    boolean indexed = colourType == INDEXED;
    int samples = indexed ? 1 : 1 + (colourType & COLOUR) + colourType / ALPHA;
    Palette palette = palette();
    boolean keyed = !indexed && samples % 2 == 1 && chunk("tRNS").remaining() == 2 * samples;
    int channels = indexed ? palette.channels() : samples + (keyed ? 1 : 0);
    double mostBits = (double) data.size() * DEFLATE_RATIO * Byte.SIZE;
    Picture.checkSize(
        Integer.toUnsignedLong(width),
        Integer.toUnsignedLong(height),
        channels,
        mostBits / (bits * samples));
    ImageInfo.Builder info = Picture.describe(width, height, channels, bits, calibration());
    Image image = Image.blank(withColours(info));
    JdkCodecs.copy(storedSamples(indexed), image);
    if (indexed) {
      palette.expand(image);
    } else if (bits < Byte.SIZE) {
      notices.add("its " + bits + "-bit samples keep their values and are not scaled to 255");
    }
    if (keyed) {
      applyColourKey(image, (1 << bits) - 1);
    }
    image = Orientation.upright(image, notices);
    return new Picture("PNG", image, indexed ? Byte.SIZE : bits, notices);
  }

  /** A note of ours counts first, then the profile, the chunks and EXIF. */
  private ImageInfo withColours(ImageInfo.Builder info) {
    Map<String, String> stated = new HashMap<>();
    for (String type : PngColour.TYPES) {
      if (chunks.containsKey(type)) {
        stated.put(type, new String(bytes(type), ISO_8859_1));
      }
    }
    PngColour colour = new PngColour(Map.copyOf(stated));
    if (!stated.isEmpty()) {
      info.attach(colour);
    }
    Optional<Exif> exif =
        chunks.containsKey("eXIf") ? Exif.ofBlock(bytes("eXIf"), notices) : Optional.empty();
    exif.ifPresent(info::attach);
    if (info.colorProfile(profile()).build().colorProfile().length == 0) {
      colour.encoding().or(() -> exif.flatMap(Exif::encoding)).ifPresent(info::attach);
    } else if (stated.isEmpty() && isOurs()) {
      info.attach(Encoding.DOUBTFUL_PROFILE);
    }
    notes.encoding().ifPresent(info::attach);
    return info.build();
  }

  /** By the name of the profile, and the level of compression that the data starts with. */
  private boolean isOurs() {
    return new String(bytes("iCCP"), ISO_8859_1).startsWith(PROFILE_KEY)
        && chunk("IDAT").remaining() > 1
        && chunk("IDAT").get(1) == PngRows.LEVEL_MARK;
  }

  /** The JDK gets no palette and no colour key, which its versions treat differently. */
  private Raster storedSamples(boolean indexed) throws IOException {
    byte[] header = bytes("IHDR");
    if (indexed) {
      header[COLOUR_TYPE_AT] = 0;
    }
    ByteArrayOutputStream bare = new ByteArrayOutputStream();
    writeStart(bare, header);
    data.writeTo(bare);
    writeChunk(bare, "IEND", "", new byte[0]);
    return JdkCodecs.read("PNG", bare.toByteArray(), reader -> reader.read(0).getRaster());
  }

  private static boolean isDefined(int colourType, int bits) {
    return switch (colourType) {
      case 0 -> Integer.bitCount(bits) == 1 && bits <= Short.SIZE;
      case INDEXED -> Integer.bitCount(bits) == 1 && bits <= Byte.SIZE;
      case COLOUR, ALPHA, COLOUR | ALPHA -> bits == Byte.SIZE || bits == Short.SIZE;
      default -> false;
    };
  }

  private Palette palette() {
    ByteBuffer rgb = chunk("PLTE");
    ByteBuffer alphas = chunk("tRNS");
    int[] colours = new int[rgb.remaining() / 3];
    for (int i = 0; i < colours.length; i++) {
      int alpha = alphas.hasRemaining() ? alphas.get() : 0xff;
      colours[i] = (alpha << 24) | ((rgb.get() & 0xff) << 16) | (rgb.getShort() & 0xffff);
    }
    return new Palette(colours);
  }

  /** Makes the pixels of one stated colour transparent, and all others opaque. */
  private void applyColourKey(Image image, int maxSample) {
    int colours = image.info().channels() - 1;
    float[] alpha = image.plane(colours, 0, 0);
    ByteBuffer key = chunk("tRNS");
    for (int channel = 0; channel < colours; channel++) {
      int transparent = key.getShort() & maxSample;
      float[] plane = image.plane(channel, 0, 0);
      for (int i = 0; i < plane.length; i++) {
        if (plane[i] != transparent) {
          alpha[i] = (float) image.info().sampleType().max();
        }
      }
    }
  }

  private Calibration calibration() {
    ByteBuffer density = chunk("pHYs");
    boolean perMetre = density.remaining() == 9 && density.get(8) == 1;
    return notes
        .calibration()
        .orElse(
            perMetre
                ? Notes.fromPixelsPerMetre(density.getInt(), density.getInt())
                : Calibration.NONE);
  }

  private byte[] profile() {
    byte[] bytes = bytes("iCCP");
    int start = new String(bytes, ISO_8859_1).indexOf('\0') + 2;
    if (start > bytes.length) {
      return new byte[0];
    }
    byte[] packed = Arrays.copyOfRange(bytes, start, bytes.length);
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      return in.readNBytes(MAX_PROFILE);
    } catch (IOException e) {
      notices.add("its colour profile is damaged and is dropped");
      return new byte[0];
    }
  }

  private byte[] bytes(String type) {
    ByteBuffer chunk = chunk(type);
    byte[] bytes = new byte[chunk.remaining()];
    chunk.get(bytes);
    return bytes;
  }

  /** The data of the first chunk of a type; empty when there is none. */
  private ByteBuffer chunk(String type) {
    return chunks.getOrDefault(type, ByteBuffer.allocate(0)).duplicate();
  }
}
