package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageInfo.DisplayMode;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.PixelSizes;

/** The key=value lines in which ImageJ describes a hyperstack, and the few that we add. */
final class ImageJDescription {
  private static final int SIGNED_16_OFFSET = -32768;

  private final Properties keys;

  private ImageJDescription(Properties keys) {
    this.keys = keys;
  }

  static boolean recognises(String description) {
    return description.startsWith("ImageJ=") || description.startsWith("SCIFIO=");
  }

  static ImageJDescription parse(String description) throws IOException {
    Properties keys = new Properties();
    try {
      keys.load(new StringReader(description));
    } catch (IllegalArgumentException e) {
      throw new IOException("damaged: its ImageJ description is not valid", e);
    }
    return new ImageJDescription(keys);
  }

  /** How many pages the stack has, which may be more than the file has directories. */
  int images() throws IOException {
    return count("images");
  }

  Layout layout(ImageInfo page, Pages pages, List<String> notices) throws IOException {
    Directory tags = pages.first().tags;
    Axes axes = axes(page.channels(), pages.count(), notices);
    ImageInfo.Builder info =
        Layout.arrange(page, axes)
            .calibration(calibration(tags, page.calibration(), notices))
            .pixelDepthKnown(statesStep(page.calibration().unit()))
            .frameInterval(size("finterval", 0))
            .timeUnit(keys.getProperty("tunit", "sec"))
            .displayMode(displayMode(axes.channels() > 1))
            .luts(ColorMap.asLuts(tags));
    ImageJMetadata.read(tags, axes, page.channels(), info);
    if (keys.containsKey("acutance") && page.channels() == 1) {
      addColour(axes.channels(), info);
    }
    attachKeys(page, info);
    boolean signed = isSigned16(page.sampleType());
    if (signed) {
      info.sampleType(SampleType.INT16);
    } else if (keys.containsKey("cf") && page.sampleType() != SampleType.INT16) {
      notices.add("its ImageJ intensity calibration is not applied: samples are the raw values");
    }
    return new Layout("ImageJ TIFF", info.build(), axes, signed ? SIGNED_16_OFFSET : 0);
  }

  private Axes axes(int channelsInPage, int pages, List<String> notices) throws IOException {
    String order = keys.getProperty("order", Axes.NATURAL).toUpperCase(Locale.ROOT);
    if (!Axes.isOrder(order)) {
      throw new IOException("damaged: its ImageJ description has no valid order");
    }
    Axes stated = new Axes(count("channels"), count("slices"), count("frames"), order);
    Optional<Axes> fitting = stated.ofPages(pages, channelsInPage);
    if (fitting.isEmpty() && stated.planes() > 1) {
      notices.add("its ImageJ dimensions do not match its " + pages + " pages, taken as slices");
    }
    return fitting.orElse(new Axes(1, pages, 1, order));
  }

  private void attachKeys(ImageInfo page, ImageInfo.Builder info) {
    boolean upwards = Boolean.parseBoolean(keys.getProperty("inverty"));
    if (offset("x") != 0 || offset("y") != 0 || offset("z") != 0 || upwards) {
      info.attach(new Origin(offset("x"), offset("y"), offset("z"), upwards));
    }
    if (keys.containsKey("acutance") && page.colorProfile().length > 0) {
      info.attach(Encoding.DOUBTFUL_PROFILE);
    }
    Encoding.named(keys.getProperty("transfer", "")).ifPresent(info::attach);
  }

  private double offset(String axis) {
    double offset = number(axis + "origin");
    return Double.isFinite(offset) ? offset : 0;
  }

  /** Colour that ImageJ can only open as separate planes. */
  private void addColour(int channels, ImageInfo.Builder info) {
    String alpha = keys.getProperty("alpha", "");
    boolean rgb = Boolean.parseBoolean(keys.getProperty("rgb")) && channels >= 3;
    info.rgb(rgb)
        .alpha(!alpha.isEmpty() && channels > (rgb ? 3 : 1))
        .premultiplied(alpha.equals("associated"));
  }

  /** ImageJ stores signed 16-bit samples as unsigned ones, with a line that maps them back. */
  private boolean isSigned16(SampleType stored) {
    return stored == SampleType.UINT16
        && number("cf") == 0
        && number("c0") == SIGNED_16_OFFSET
        && number("c1") == 1;
  }

  private DisplayMode displayMode(boolean hyperstack) {
    return switch (keys.getProperty("mode", "")) {
      case "composite" -> DisplayMode.COMPOSITE;
      case "gray", "grayscale" -> DisplayMode.GRAYSCALE;
      default -> hyperstack ? DisplayMode.COLOR : DisplayMode.COMPOSITE;
    };
  }

  private Calibration calibration(Directory tags, Calibration standard, List<String> notices)
      throws IOException {
    String unit = keys.getProperty("unit", standard.unit());
    boolean scaled = keys.containsKey("unit") || !standard.equals(Calibration.NONE);
    double width = size("pixelwidth", scaled ? tags.reciprocal(Tag.X_RESOLUTION) : 1);
    double height = size("pixelheight", scaled ? tags.reciprocal(Tag.Y_RESOLUTION) : 1);
    return new Calibration(
        PixelSizes.isSize(width) ? width : 1,
        inUnit(PixelSizes.isSize(height) ? height : 1, "yunit", unit, notices),
        inUnit(size("spacing", 1), "zunit", unit, notices),
        unit);
  }

  /** ImageJ leaves out a spacing of 1, so only a unit of its own for Z tells that from none. */
  private boolean statesStep(String standardUnit) {
    String unit = keys.getProperty("unit", standardUnit);
    String own = keys.getProperty("zunit", unit);
    double step = size("spacing", own.equals(unit) ? Double.NaN : 1);
    return PixelSizes.isSize(PixelSizes.convert(step, own, unit));
  }

  private double inUnit(double size, String key, String unit, List<String> notices) {
    String own = keys.getProperty(key, unit);
    double converted = PixelSizes.convert(size, own, unit);
    if (PixelSizes.isSize(converted)) {
      return converted;
    }
    notices.add("one axis has a unit of its own, which cannot be converted and is dropped");
    return size;
  }

  private int count(String key) throws IOException {
    double count = keys.containsKey(key) ? number(key) : 1;
    if (!(count >= 1) || count != Math.rint(count)) {
      throw new IOException("damaged: its ImageJ description has no valid number of " + key);
    }
    return (int) count;
  }

  private double size(String key, double absent) {
    double size = Math.abs(number(key));
    return PixelSizes.isSize(size) ? size : absent;
  }

  private double number(String key) {
    return PixelSizes.parseOrNaN(keys.getProperty(key, "NaN"));
  }
}
