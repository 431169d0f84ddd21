package org.acutance.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.FileException;
import org.acutance.io.internal.fits.Fits;
import org.acutance.io.internal.picture.Bmp;
import org.acutance.io.internal.picture.Jpeg;
import org.acutance.io.internal.picture.Png;
import org.acutance.io.internal.picture.Pnm;
import org.acutance.io.internal.tiff.Tiff;
import org.apache.commons.imaging.Imaging;

/** The table of image formats: each one's extensions, its first bytes, and its codec. */
public enum FileFormat {
  TIFF("tif tiff btf tf8", Tiff.SIGNATURE, () -> new Tiff(false)),
  OME_TIFF("ome.tif ome.tiff ome.btf ome.tf8", Tiff.SIGNATURE, () -> new Tiff(true)),
  FITS("fits fit fts", "SIMPLE  =", Fits::new),
  PNG("png", "\\x89PNG", () -> Png.CODEC),
  JPEG("jpg jpeg", "\\xff\\xd8\\xff", () -> Jpeg.CODEC),
  PGM("pgm", "P[25][\\s#]", () -> Pnm.CODEC.without("colour", ImageInfo::isRgb)),
  PPM("ppm", "P[36][\\s#]", () -> Pnm.CODEC.without("a gray picture", info -> !info.isRgb())),
  PNM("pnm", "P[14][\\s#]", () -> Pnm.CODEC),
  BMP("bmp", "BM.{13}\\x00{3}", () -> Bmp.CODEC);

  /** So many bytes tell every format from the others. */
  public static final int SIGNATURE_LENGTH = 18;

  /** Files that users bring and that are not read: their first bytes, and what to do. */
  private static final Map<String, String> FOREIGN =
      Map.of(
          "\\x1f\\x8b", "packed with gzip; unpack it first",
          "ZISRAWFILE", toConvert("CZI"),
          "\\xda\\xce\\xbe\\x0a", toConvert("ND2"),
          "\\x70\\x00{3}.{4}\\x2a", toConvert("LIF"),
          "\\x89HDF", toConvert("HDF5 and Imaris"));

  private final String extensions;
  private final String signature;

  /** Loaded on demand, so that a TIFF does not wait for Java's graphics. */
  @SuppressWarnings("ImmutableEnumChecker")
  private final Supplier<Codec> codec;

  FileFormat(String extensions, String signature, Supplier<Codec> codec) {
    this.extensions = extensions;
    this.signature = signature;
    this.codec = codec;
  }

  /** The usual extension of each format. */
  public static List<String> usualExtensions() {
    return Stream.of(values()).map(format -> format.extensions.split(" ", 2)[0]).toList();
  }

  /** The format that a file's extension names, in any case. The longest extension counts. */
  public static Optional<FileFormat> find(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    return Stream.of(values())
        .filter(format -> format.extensionOf(name) > 0)
        .max(Comparator.comparingInt(format -> format.extensionOf(name)));
  }

  /** Like {@link #find}, but refuses any other extension. */
  public static FileFormat of(Path file) {
    String advice = "end the name in ." + String.join(", .", usualExtensions());
    return find(file)
        .orElseThrow(() -> new FileException(file, "unknown output format; " + advice));
  }

  /** The format of a file that starts with these bytes. */
  public static Optional<FileFormat> recognise(byte[] start) {
    return Stream.of(values()).filter(format -> matches(start, format.signature)).findFirst();
  }

  private static boolean matches(byte[] start, String signature) {
    return new String(start, StandardCharsets.ISO_8859_1).matches("(?s)(" + signature + ").*");
  }

  /** The format of an open file, or a failure that says what else it is. */
  static FileFormat of(FileChannel file) throws IOException {
    byte[] start = new byte[SIGNATURE_LENGTH];
    FileBytes.read(file, 0, start, (int) Math.min(start.length, file.size()));
    return recognise(start).orElseThrow(() -> unsupported(start));
  }

  public Codec codec() {
    return codec.get();
  }

  /** Refuses, with the reason, an image that this format cannot hold. */
  public void check(Path file, ImageInfo info) {
    Grid grid = info.grid();
    try {
      Limits.checkSides(grid.width(), grid.height());
      Limits.checkPlanes((double) info.channels() * grid.depth() * info.frames());
      Optional<String> lack = codec().lack(info);
      if (lack.isPresent()) {
        throw new IOException(this + " cannot hold " + lack.get() + "; write a TIFF");
      }
      checkSamples(info.sampleType());
      if (codec().isWhole()) {
        Limits.checkWhole(grid.width(), grid.height());
        Limits.checkMemory(info);
      }
    } catch (IOException e) {
      throw new FileException(file, e);
    }
  }

  private void checkSamples(SampleType type) throws IOException {
    int maxBits = codec().maxBits();
    if (maxBits < Float.SIZE && (type.min() < 0 || type.bits() > maxBits)) {
      String kind = type == SampleType.FLOAT32 ? " float" : type.min() < 0 ? " signed" : "";
      String advice = "write a TIFF, or choose a depth of " + (maxBits == 8 ? "8" : "8 or 16");
      throw new IOException(
          this + " cannot hold " + type.bits() + "-bit" + kind + " samples; " + advice);
    }
  }

  /** The length of this format's extension at the end of a name, or 0. */
  private int extensionOf(String name) {
    return Stream.of(extensions.split(" "))
        .filter(end -> name.endsWith("." + end))
        .mapToInt(String::length)
        .max()
        .orElse(0);
  }

  /** A file's name with a mark before its extension, such as a_s1.ome.tif. */
  public static Path marked(Path file, String mark) {
    if (mark.isEmpty()) {
      return file;
    }
    String name = String.valueOf(file.getFileName());
    int end =
        name.length()
            - find(file)
                .map(format -> 1 + format.extensionOf(name.toLowerCase(Locale.ROOT)))
                .orElse(name.contains(".") ? name.length() - name.lastIndexOf('.') : 0);
    return file.resolveSibling(name.substring(0, end) + mark + name.substring(end));
  }

  private static String toConvert(String format) {
    return format + " files are not supported; use the plugin in Fiji, or convert to OME-TIFF";
  }

  private static IOException unsupported(byte[] start) {
    for (Map.Entry<String, String> foreign : FOREIGN.entrySet()) {
      if (matches(start, foreign.getKey())) {
        return new IOException(foreign.getValue());
      }
    }
    String name;
    try {
      name = Imaging.guessFormat(start).getName();
    } catch (IOException | IllegalArgumentException noMatch) {
      name = "UNKNOWN";
    }
    return new IOException(
        name.equals("UNKNOWN") || find(Path.of("." + name)).isPresent()
            ? "not an image: its content is not TIFF, FITS, PNG, JPEG, PGM or BMP"
            : name + " files are not supported; save it as TIFF or PNG");
  }
}
