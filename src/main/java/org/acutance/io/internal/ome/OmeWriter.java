package org.acutance.io.internal.ome;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.imaging.internal.Lengths;

/** The OME-XML of one image whose pages run through channels, then slices, then frames. */
public final class OmeWriter {
  private static final Set<String> LENGTH_UNITS = Set.of("nm", Lengths.MICROMETRE, "mm", "cm", "m");

  private static final Map<String, String> TIME_UNITS =
      Map.of(
          "sec", "s", "s", "s", "msec", "ms", "ms", "ms", "µs", "µs", "ns", "ns", "min", "min",
          "hour", "h", "hr", "h", "h", "h");

  private final ImageInfo info;
  private final int samples;
  private final OmeImage source;

  /** Only the current schema's instruments can be copied whole. Of others the objective is. */
  private final boolean current;

  private OmeWriter(ImageInfo info, int samples) {
    this.info = info;
    this.samples = samples;
    source =
        info.attached(OmeImage.class)
            .orElseGet(
                () -> new OmeImage(Element.named("Image"), Element.named("Instrument"), false));
    current = source.instrument.namespace().equals(Element.CURRENT) && source.instrument.has("ID");
  }

  /** The document for pages of so many samples a pixel, with what an OME input stated. */
  public static String of(ImageInfo info, int samples) {
    StringBuilder xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>");
    new OmeWriter(info, samples).root().write(xml);
    return xml.toString();
  }

  private Element root() {
    Element objective = source.objective();
    String objectiveId = current ? objective.get("ID", "Objective:0") : "Objective:0";
    boolean hasObjective = !objective.attributes().isEmpty();
    List<Element> top = new ArrayList<>();
    List<Element> image = new ArrayList<>();
    source.image.first("AcquisitionDate").ifPresent(image::add);
    Element notes = Element.named("Description").saying(info.notes());
    source
        .image
        .first("Description")
        .or(() -> Optional.of(notes).filter(any -> !info.notes().isEmpty()))
        .ifPresent(image::add);
    if (current || hasObjective) {
      Element lens = objective.holding(List.of()).with("ID", objectiveId);
      Element instrument =
          current ? source.instrument.bare() : source.instrument.holding(List.of(lens));
      top.add(instrument.with("ID", "Instrument:0"));
      image.add(Element.named("InstrumentRef").with("ID", "Instrument:0"));
    }
    if (hasObjective) {
      image.add(source.image.child("ObjectiveSettings").with("ID", objectiveId));
    }
    source.image.first("ImagingEnvironment").ifPresent(image::add);
    source
        .image
        .first("StageLabel")
        .map(stage -> stage.with("Name", stage.get("Name", "")))
        .ifPresent(image::add);
    image.replaceAll(element -> element.holding(List.of()));
    image.add(pixels());
    Element named = Element.named("Image").with("ID", "Image:0").holding(image);
    top.add(source.image.has("Name") ? named.with("Name", source.image.get("Name", "")) : named);
    return Element.named("OME")
        .with("xmlns", Element.CURRENT)
        .with("xmlns:xsi", "http://www.w3.org/2001/XMLSchema-instance")
        .with("xsi:schemaLocation", Element.CURRENT + " " + Element.CURRENT + "/ome.xsd")
        .with("Creator", "Acutance")
        .holding(top);
  }

  private Element pixels() {
    List<Element> content = new ArrayList<>();
    for (int channel = 0; channel < info.channels(); channel += samples) {
      content.add(channel(channel));
    }
    content.add(
        Element.named("TiffData").with("IFD", 0).with("PlaneCount", info.planes() / samples));
    content.addAll(planes());
    Element pixels =
        Element.named("Pixels")
            .with("ID", "Pixels:0")
            .with("DimensionOrder", "XYCZT")
            .with("Type", type())
            .with("BigEndian", false)
            .with("Interleaved", samples > 1)
            .with("SizeX", info.grid().width())
            .with("SizeY", info.grid().height())
            .with("SizeZ", info.grid().depth())
            .with("SizeC", info.channels())
            .with("SizeT", info.frames())
            .holding(content);
    String timeUnit = TIME_UNITS.get(info.timeUnit());
    if (info.frameInterval() > 0 && timeUnit != null) {
      pixels =
          pixels.with("TimeIncrement", info.frameInterval()).with("TimeIncrementUnit", timeUnit);
    }
    return withVoxel(pixels);
  }

  private String type() {
    return switch (info.sampleType()) {
      case UINT8 -> "uint8";
      case UINT16 -> "uint16";
      case INT8, INT16 -> "int16";
      case FLOAT32 -> "float";
    };
  }

  private Element withVoxel(Element pixels) {
    Calibration stated = info.calibration();
    Calibration voxel =
        LENGTH_UNITS.contains(stated.unit()) ? stated : Lengths.inMicrometres(stated).orElse(null);
    if (voxel == null) {
      return pixels;
    }
    double[] sides = {voxel.pixelWidth(), voxel.pixelHeight(), voxel.pixelDepth()};
    Element sized = pixels;
    for (int axis = 0; axis < (info.isPixelDepthKnown() ? 3 : 2); axis++) {
      String key = "PhysicalSize" + "XYZ".charAt(axis);
      sized = sized.with(key, sides[axis]).with(key + "Unit", voxel.unit());
    }
    return sized;
  }

  private Element channel(int index) {
    List<Element> stated = source.channels();
    Element channel = index < stated.size() ? stated.get(index).bare() : Element.named("Channel");
    if (!current) {
      channel = channel.holding(List.of());
    }
    List<String> labels = info.labels();
    if (!channel.has("Name")
        && !labels.isEmpty()
        && !labels.get(index).isEmpty()
        && labels.get(index).equals(labels.get(labels.size() - info.channels() + index))) {
      channel = channel.with("Name", labels.get(index));
    }
    if (samples == 1 && info.isRgb() && index < 3) {
      channel = channel.with("Color", (0xff000000 >>> (Byte.SIZE * index)) | 0xff);
    } else if (!channel.has("Color") && !info.luts().isEmpty()) {
      channel = channel.with("Color", brightest(info.luts().get(index)));
    }
    return channel.with("ID", "Channel:0:" + index / samples).with("SamplesPerPixel", samples);
  }

  /** As RGBA. */
  private static int brightest(Lut lut) {
    byte[] table = lut.toBytes();
    byte[] rgba = {table[Lut.SIZE - 1], table[2 * Lut.SIZE - 1], table[3 * Lut.SIZE - 1], -1};
    return ByteBuffer.wrap(rgba).getInt();
  }

  /** The planes' positions and times, if the planes are still the same. Their checksums are not. */
  private List<Element> planes() {
    if (source.pixels.number("SizeZ") != info.grid().depth()
        || source.pixels.number("SizeT") != info.frames()) {
      return List.of();
    }
    return source.pixels.all("Plane").stream()
        .filter(
            plane ->
                plane.has("TheZ")
                    && plane.has("TheT")
                    && plane.number("TheC") * samples < info.channels())
        .map(plane -> plane.holding(List.of()))
        .toList();
  }
}
