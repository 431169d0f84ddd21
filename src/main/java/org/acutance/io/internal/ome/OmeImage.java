package org.acutance.io.internal.ome;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Optics;
import org.acutance.imaging.internal.Optics.Quantity;
import org.acutance.io.internal.PixelSizes;

/** One series of an OME-XML document. It goes from input to output. Immutable. */
public final class OmeImage {
  /** In micrometres. No real pinhole is smaller, so this one is stated as seen in the specimen. */
  private static final double SMALLEST_PINHOLE = 5;

  final Element image;
  final Element instrument;
  final Element pixels;
  private final boolean folded;

  /**
   * Pages that follow each other in one file, and hold planes that do.
   *
   * @param uuid that of the file, or "" for the document's own
   * @param count how many, or the largest integer for all
   */
  public record Run(
      String uuid, String file, int page, int count, int channel, int slice, int frame) {}

  OmeImage(Element image, Element instrument, boolean folded) {
    this.image = image;
    this.instrument = instrument;
    this.pixels = image.child("Pixels");
    this.folded = folded;
  }

  public static IOException damaged(String fault) {
    return new IOException("damaged: its OME-XML " + fault);
  }

  /** The size along X, Y, Z, C or T. */
  public int size(char axis) throws IOException {
    return pixels.integer("Size" + axis, 1);
  }

  /** The axes, fastest first. */
  public String order() throws IOException {
    if (folded) {
      throw new IOException("OME-TIFF with more than five dimensions is not supported");
    }
    return pixels.get("DimensionOrder", "");
  }

  /** Where the planes are stored. */
  public List<Run> runs() throws IOException {
    List<Element> listed = pixels.all("TiffData");
    List<Run> runs = new ArrayList<>();
    for (Element run : listed.isEmpty() ? List.of(Element.named("TiffData")) : listed) {
      int unstated = run.integer("NumPlanes", run.has("IFD") ? 1 : Integer.MAX_VALUE);
      runs.add(
          new Run(
              run.child("UUID").text(),
              run.child("UUID").get("FileName", ""),
              run.integer("IFD", 0),
              run.integer("PlaneCount", unstated),
              run.integer("FirstC", 0),
              run.integer("FirstZ", 0),
              run.integer("FirstT", 0)));
    }
    return runs;
  }

  /** An image of the right dimensions, with the sizes, colours, names and optics stated here. */
  public ImageInfo describe(ImageInfo arranged, List<String> notices) {
    ImageInfo.Builder info = arranged.toBuilder().attach(this).attach(optics());
    double width = pixels.number("PhysicalSizeX");
    if (PixelSizes.isSize(width)) {
      double height = side("Y", notices).orElse(width);
      Optional<Double> depth = side("Z", notices);
      info.calibration(new Calibration(width, height, depth.orElse(1.0), unit()))
          .pixelDepthKnown(depth.isPresent());
    }
    double interval = pixels.number("TimeIncrement");
    String timeUnit = pixels.get("TimeIncrementUnit", "s");
    info.frameInterval(PixelSizes.isSize(interval) ? interval : 0)
        .timeUnit(timeUnit.equals("s") ? "sec" : timeUnit);
    List<Element> channels = pixels.all("Channel");
    List<Lut> luts =
        channels.stream()
            .map(channel -> channel.number("Color"))
            .filter(rgba -> !rgba.isNaN())
            .map(rgba -> Lut.ramp((int) (rgba.longValue() >> Byte.SIZE)))
            .toList();
    if (!luts.isEmpty()) {
      info.luts(luts);
    }
    // The names are where a microscopist looks for the dye.
    List<String> names = channels.stream().map(channel -> channel.get("Name", "")).toList();
    if (names.size() == arranged.channels() && !String.join("", names).isEmpty()) {
      info.labels(
          IntStream.range(0, arranged.planes())
              .mapToObj(i -> names.get(i % names.size()))
              .toList());
    }
    return info.build();
  }

  public Optics optics() {
    Element objective = objective();
    Element settings = image.child("ObjectiveSettings");
    double aperture = objective.number("LensNA");
    double index =
        DoubleStream.of(
                settings.number("RefractiveIndex"),
                Optics.indexOf(objective.get("Immersion", "")),
                Optics.indexOf(settings.get("Medium", "")))
            .filter(stated -> stated >= 1 && !(stated <= aperture))
            .findFirst()
            .orElse(Double.NaN);
    double magnification =
        objective.number(
            objective.has("CalibratedMagnification")
                ? "CalibratedMagnification"
                : "NominalMagnification");
    List<Double> pinholes =
        lengths("PinholeSize", Lengths.MICROMETRE).stream()
            .map(size -> size < SMALLEST_PINHOLE ? size : size / magnification)
            .toList();
    return Optics.NONE
        .with(Quantity.APERTURE, List.of(aperture))
        .with(Quantity.INDEX, List.of(index))
        .with(Quantity.EMISSION, lengths("EmissionWavelength", "nm"))
        .with(Quantity.EXCITATION, lengths("ExcitationWavelength", "nm"))
        .with(Quantity.PINHOLE_DIAMETER, pinholes);
  }

  /** The one that the image names, or the only one. */
  Element objective() {
    List<Element> all = instrument.all("Objective");
    String named = image.child("ObjectiveSettings").get("ID", "-");
    return all.stream()
        .filter(objective -> all.size() == 1 || objective.get("ID", "").equals(named))
        .findFirst()
        .orElseGet(() -> Element.named("Objective"));
  }

  /**
   * An element for each channel of the image: one of RGB stands for three, and some may be absent.
   */
  List<Element> channels() {
    List<Element> each = new ArrayList<>();
    for (Element channel : pixels.all("Channel")) {
      double samples = channel.number("SamplesPerPixel");
      each.addAll(Collections.nCopies(samples > 1 && samples <= 4 ? (int) samples : 1, channel));
    }
    if (each.size() == 1 && pixels.number("SizeC") > 1) {
      each.add(Element.named("Channel"));
    }
    return each;
  }

  private List<Double> lengths(String key, String unit) {
    return channels().stream().map(channel -> channel.length(key, unit, unit)).toList();
  }

  private String unit() {
    return pixels.get("PhysicalSizeXUnit", Lengths.MICROMETRE);
  }

  /** A side of the voxel in the unit of X. */
  private Optional<Double> side(String axis, List<String> notices) {
    String key = "PhysicalSize" + axis;
    double size = pixels.length(key, Lengths.MICROMETRE, unit());
    if (pixels.has(key) && !PixelSizes.isSize(size)) {
      notices.add("its " + key + " cannot be used and is dropped");
    }
    return Optional.of(size).filter(PixelSizes::isSize);
  }
}
