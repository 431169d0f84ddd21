package org.acutance.io.internal.tiff;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.ome.OmeWriter;

/** How an image is cut into pages that ImageJ and libtiff both understand, and their tags. */
final class OutputTags {
  private final ImageInfo info;
  private final boolean ome;

  /** The samples of a pixel that share a page. */
  final int samples;

  final int sampleBytes;
  final int pages;
  final long pageBytes;

  OutputTags(ImageInfo info, boolean ome) {
    this.ome = ome;
    this.info = info;
    // ImageJ would show signed bytes as unsigned.
    sampleBytes = info.sampleType() == SampleType.INT8 ? 2 : info.sampleType().bits() / Byte.SIZE;
    samples = opensInterleaved(info) ? info.channels() : 1;
    pages = info.planes() / samples;
    pageBytes = (long) info.grid().width() * info.grid().height() * samples * sampleBytes;
  }

  /** ImageJ opens no float RGB, no stack of 16-bit RGB, and no gray with alpha. */
  private static boolean opensInterleaved(ImageInfo info) {
    boolean single = info.planes() == info.channels();
    return info.isRgb()
        && info.channels() == (info.hasAlpha() ? 4 : 3)
        && (info.sampleType() == SampleType.UINT8
            ? single || !info.hasAlpha()
            : single && info.sampleType() == SampleType.UINT16);
  }

  /** The tags that every page has. */
  DirectoryWriter page(boolean big, long pixelsAt) {
    DirectoryWriter tags = new DirectoryWriter(big);
    SampleType type = info.sampleType();
    int gray = info.isMinWhite() ? Tiff.MIN_IS_WHITE : Tiff.MIN_IS_BLACK;
    int integer = type.min() < 0 ? Tiff.SIGNED : Tiff.UNSIGNED;
    tags.longs(Tag.WIDTH, info.grid().width());
    tags.longs(Tag.HEIGHT, info.grid().height());
    tags.shorts(Tag.BITS_PER_SAMPLE, perSample(sampleBytes * Byte.SIZE));
    tags.shorts(Tag.COMPRESSION, 1);
    tags.shorts(Tag.PHOTOMETRIC, samples > 1 ? Tiff.RGB : gray);
    tags.offset(Tag.STRIP_OFFSETS, pixelsAt);
    tags.shorts(Tag.SAMPLES_PER_PIXEL, samples);
    tags.longs(Tag.ROWS_PER_STRIP, info.grid().height());
    tags.offset(Tag.STRIP_BYTE_COUNTS, pageBytes);
    if (type != SampleType.UINT8 && type != SampleType.UINT16) {
      tags.shorts(Tag.SAMPLE_FORMAT, type == SampleType.FLOAT32 ? Tiff.FLOAT : integer);
    }
    if (samples > 3) {
      int alpha = info.isPremultiplied() ? Tiff.ASSOCIATED_ALPHA : Tiff.UNASSOCIATED_ALPHA;
      tags.shorts(Tag.EXTRA_SAMPLES, alpha);
    }
    addResolution(tags);
    return tags;
  }

  /** The first page's tags, which also describe the whole image. */
  DirectoryWriter firstPage(boolean big, long pixelsAt, double[] ranges) {
    DirectoryWriter tags = page(big, pixelsAt);
    // A colour profile on gray planes would be invalid.
    if (info.colorProfile().length > 0 && (samples > 1 || !info.isRgb())) {
      tags.bytes(Tag.ICC_PROFILE, Tiff.TYPE_UNDEFINED, info.colorProfile());
    }
    tags.text(Tag.DESCRIPTION, ome ? OmeWriter.of(info, samples) : description(ranges));
    if (ome) {
      return tags;
    }
    if (info.channels() == 1 && !info.luts().isEmpty()) {
      addColorMap(tags, info.luts().get(0));
    }
    boolean composite = info.channels() > samples;
    List<String> labels = new ArrayList<>();
    for (int plane = 0; plane < info.labels().size(); plane += samples) {
      labels.add(info.labels().get(plane));
    }
    ImageJMetadata.write(
        info.notes(),
        labels,
        composite ? ranges : new double[0],
        composite ? luts() : List.of(),
        tags);
    return tags;
  }

  private String description(double[] ranges) {
    StringBuilder text = new StringBuilder("ImageJ=1.54p\n");
    int channels = info.channels() / samples;
    addCount(text, "images", pages);
    addCount(text, "channels", channels);
    addCount(text, "slices", info.grid().depth());
    addCount(text, "frames", info.frames());
    if (pages > Math.max(channels, Math.max(info.grid().depth(), info.frames()))) {
      add(text, "hyperstack", true);
    }
    if (channels > 1) {
      add(text, "mode", info.displayMode().name().toLowerCase(Locale.ROOT));
    }
    addScales(text);
    if (info.channels() == 1 && ranges[0] < ranges[1]) {
      add(text, "min", ranges[0]);
      add(text, "max", ranges[1]);
    }
    add(text, "acutance", 1);
    Encoding.note(info).ifPresent(name -> add(text, "transfer", name));
    if (samples == 1 && info.isRgb()) {
      add(text, "rgb", true);
    }
    if (samples == 1 && info.hasAlpha()) {
      add(text, "alpha", info.isPremultiplied() ? "associated" : "unassociated");
    }
    return text.toString();
  }

  private void addScales(StringBuilder text) {
    Calibration calibration = info.calibration();
    if (!calibration.equals(Calibration.NONE)) {
      add(text, "unit", calibration.unit());
      if (info.isPixelDepthKnown()) {
        add(text, "spacing", calibration.pixelDepth());
      }
      addIfNoFraction(text, "pixelwidth", calibration.pixelWidth());
      addIfNoFraction(text, "pixelheight", calibration.pixelHeight());
    }
    Origin origin = info.attached(Origin.class).orElse(null);
    if (origin != null) {
      add(text, "xorigin", origin.x());
      add(text, "yorigin", origin.y());
      add(text, "zorigin", origin.z());
      add(text, "inverty", origin.upwards());
    }
    if (info.frameInterval() > 0) {
      add(text, "finterval", info.frameInterval());
      add(text, "tunit", info.timeUnit());
    }
  }

  private void addResolution(DirectoryWriter tags) {
    Calibration calibration = info.calibration();
    tags.rational(Tag.X_RESOLUTION, Fraction.reciprocalOf(calibration.pixelWidth()));
    tags.rational(Tag.Y_RESOLUTION, Fraction.reciprocalOf(calibration.pixelHeight()));
    tags.shorts(
        Tag.RESOLUTION_UNIT,
        switch (calibration.unit()) {
          case "inch" -> Tiff.INCH;
          case "cm" -> Tiff.CENTIMETRE;
          default -> Tiff.NO_UNIT;
        });
  }

  /** The image's LUTs, or those that show colour planes as a picture and leave alpha unseen. */
  private List<Lut> luts() {
    if (!info.luts().isEmpty() || !(info.isRgb() || info.hasAlpha())) {
      return info.luts();
    }
    List<Lut> luts = new ArrayList<>();
    for (int channel = 0; channel < info.channels(); channel++) {
      boolean alpha = info.hasAlpha() && channel == info.channels() - 1;
      int colour = info.isRgb() && channel < 3 ? 0xff0000 >> (Byte.SIZE * channel) : 0xffffff;
      luts.add(Lut.ramp(alpha ? 0 : colour));
    }
    return luts;
  }

  /** ImageJ finds a single channel's LUT here and nowhere else, with 256 colours at any depth. */
  private static void addColorMap(DirectoryWriter tags, Lut lut) {
    byte[] table = lut.toBytes();
    int[] colours = new int[table.length];
    for (int i = 0; i < colours.length; i++) {
      colours[i] = Byte.toUnsignedInt(table[i]) * 0x101;
    }
    tags.shorts(Tag.COLOR_MAP, colours);
  }

  private int[] perSample(int value) {
    int[] values = new int[samples];
    Arrays.fill(values, value);
    return values;
  }

  private static void addCount(StringBuilder text, String key, int count) {
    if (count > 1) {
      add(text, key, count);
    }
  }

  private static void addIfNoFraction(StringBuilder text, String key, double size) {
    if (Fraction.reciprocalOf(size).reciprocal() != size) {
      add(text, key, size);
    }
  }

  /** Adds a line in the syntax of Java properties, so that a unit cannot start another key. */
  private static void add(StringBuilder text, String key, Object value) {
    String plain = value.toString();
    text.append(key).append('=');
    for (int i = 0; i < plain.length(); i++) {
      char c = plain.charAt(i);
      if (c <= ' ' || c > '~' || c == '\\' || c == '=') {
        text.append('\\').append('u').append(HexFormat.of().withUpperCase().toHexDigits(c));
      } else {
        text.append(c);
      }
    }
    text.append('\n');
  }
}
