package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.io.internal.PixelSizes;

/** The dimensions, page order and physical sizes that an OME-TIFF states in its description. */
final class OmeXml {
  private static final String MICROMETRE = "\u00b5m";

  private static final String SPLIT =
      "is one part of a multi-file OME-TIFF; save the image as a single file";

  private final List<Map<String, String>> series = new ArrayList<>();
  private final List<Map<String, String>> channels = new ArrayList<>();
  private final List<Map<String, String>> runs = new ArrayList<>();
  private final Set<String> files = new HashSet<>();
  private Map<String, String> pixels = Map.of();

  private OmeXml() {}

  static OmeXml parse(String description) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    // The JDK's parser prints to stderr on some broken DTDs, and OME-XML has none.
    if (description.contains("<!DOCTYPE")) {
      throw damaged("has a document type declaration");
    }
    OmeXml ome = new OmeXml();
    try {
      XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(description.strip()));
      while (xml.hasNext()) {
        if (xml.next() == XMLStreamConstants.START_ELEMENT) {
          ome.collect(xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException("damaged: its OME-XML is not well-formed", e);
    }
    return ome;
  }

  Layout layout(ImageInfo page, Pages pages, List<String> notices) throws IOException {
    if (series.size() > 1) {
      throw new IOException(
          "holds " + series.size() + " OME series; save the one to restore as its own file");
    }
    if (files.size() > 1) {
      throw new IOException(SPLIT);
    }
    if (integer(pixels, "SizeX", 0) != page.grid().width()
        || integer(pixels, "SizeY", 0) != page.grid().height()) {
      throw damaged("states another width or height than its pages have");
    }
    Axes axes = axes(page.channels(), pages.count());
    int planes = (int) axes.planes();
    if (planes < pages.count()) {
      notices.add("its OME-XML uses only " + planes + " of its " + pages.count() + " pages");
    }
    double interval = size("TimeIncrement");
    String timeUnit = pixels.getOrDefault("TimeIncrementUnit", "s");
    ImageInfo info =
        Layout.arrange(page, axes)
            .calibration(calibration(page.calibration(), notices))
            .pixelDepthKnown(
                PixelSizes.isSize(size("PhysicalSizeX")) && PixelSizes.isSize(stated("Z")))
            .frameInterval(PixelSizes.isSize(interval) ? interval : 0)
            .timeUnit(timeUnit.equals("s") ? "sec" : timeUnit)
            .luts(luts(pages.first().tags))
            .labels(page.channels() == 1 ? labels(planes) : List.of())
            .build();
    return new Layout("OME-TIFF", info, axes, placePages(axes, pages.count()), 0);
  }

  private void collect(XMLStreamReader xml) throws XMLStreamException, IOException {
    switch (xml.getLocalName()) {
      case "OME" -> {
        String self = xml.getAttributeValue(null, "UUID");
        if (self != null) {
          files.add(self.strip());
        }
      }
      case "Pixels" -> {
        pixels = attributes(xml);
        series.add(pixels);
      }
      case "Channel" -> channels.add(attributes(xml));
      case "TiffData" -> runs.add(attributes(xml));
      case "UUID" -> files.add(xml.getElementText().strip());
      case "BinaryOnly" -> throw new IOException(SPLIT);
      case "ModuloAlongZ", "ModuloAlongC", "ModuloAlongT" ->
          throw new IOException("OME-TIFF with more than five dimensions is not supported");
      default -> {}
    }
  }

  private Axes axes(int channelsInPage, int pages) throws IOException {
    String order = pixels.getOrDefault("DimensionOrder", "");
    if (!order.startsWith("XY") || !Axes.isOrder(order.substring(2))) {
      throw damaged("has no valid dimension order");
    }
    int sizeC = integer(pixels, "SizeC", 1);
    Axes axes =
        new Axes(
            sizeC % channelsInPage == 0 ? sizeC / channelsInPage : sizeC,
            integer(pixels, "SizeZ", 1),
            integer(pixels, "SizeT", 1),
            order.substring(2));
    if (axes.planes() < 1 || axes.planes() > pages) {
      throw new IOException(
          "incomplete: its OME-XML states " + (long) axes.planes() + " planes and it has " + pages);
    }
    return axes;
  }

  /** The page at each index of the axes, from the runs of pages that the XML lists. */
  private List<Integer> placePages(Axes axes, int pages) throws IOException {
    List<Integer> placed = new ArrayList<>(Collections.nCopies((int) axes.planes(), -1));
    for (Map<String, String> run : runs.isEmpty() ? List.of(Map.<String, String>of()) : runs) {
      int first = axes.index(start(run, axes, 'C'), start(run, axes, 'Z'), start(run, axes, 'T'));
      int page = integer(run, "IFD", 0);
      int unstated = integer(run, "NumPlanes", run.containsKey("IFD") ? 1 : pages);
      int count = Math.min(integer(run, "PlaneCount", unstated), placed.size() - first);
      for (int i = 0; i < count; i++) {
        if (page >= pages - i || placed.set(first + i, page + i) >= 0) {
          throw damaged("names a page that is not there, or two pages for one plane");
        }
      }
    }
    if (placed.contains(-1)) {
      throw new IOException("incomplete: its OME-XML gives no page for some planes");
    }
    return placed;
  }

  private static int start(Map<String, String> run, Axes axes, char axis) throws IOException {
    int start = integer(run, "First" + axis, 0);
    if (start >= axes.size(axis)) {
      throw damaged("places a page outside the image");
    }
    return start;
  }

  private Calibration calibration(Calibration standard, List<String> notices) {
    if (!PixelSizes.isSize(size("PhysicalSizeX"))) {
      return standard;
    }
    double width = size("PhysicalSizeX");
    return new Calibration(
        width, sizeAlong("Y", width, notices), sizeAlong("Z", 1, notices), unit("X"));
  }

  private String unit(String axis) {
    return pixels.getOrDefault("PhysicalSize" + axis + "Unit", MICROMETRE);
  }

  /** A side of the voxel in the unit of X, or NaN. */
  private double stated(String axis) {
    return PixelSizes.convert(size("PhysicalSize" + axis), unit(axis), unit("X"));
  }

  private double sizeAlong(String axis, double absent, List<String> notices) {
    String key = "PhysicalSize" + axis;
    double size = stated(axis);
    if (PixelSizes.isSize(size)) {
      return size;
    }
    if (pixels.containsKey(key)) {
      notices.add("its " + key + " cannot be used and is dropped");
    }
    return absent;
  }

  private List<Lut> luts(Directory tags) throws IOException {
    List<Lut> luts = new ArrayList<>();
    for (Map<String, String> channel : channels) {
      double rgba = number(channel, "Color");
      if (!Double.isNaN(rgba)) {
        luts.add(Lut.ramp((int) ((long) rgba >> Byte.SIZE)));
      }
    }
    return luts.isEmpty() ? ColorMap.asLuts(tags) : luts;
  }

  /** The channels' names, which is where a microscopist looks for the dye. */
  private List<String> labels(int planes) {
    List<String> labels = new ArrayList<>();
    boolean named = false;
    for (int plane = 0; !channels.isEmpty() && plane < planes; plane++) {
      String name = channels.get(plane % channels.size()).getOrDefault("Name", "");
      named |= !name.isEmpty();
      labels.add(name);
    }
    return named ? labels : List.of();
  }

  private double size(String key) {
    return number(pixels, key);
  }

  private static double number(Map<String, String> element, String key) {
    return ImageJDescription.parseOrNaN(element.getOrDefault(key, ""));
  }

  private static int integer(Map<String, String> element, String key, int absent)
      throws IOException {
    double value = element.containsKey(key) ? number(element, key) : absent;
    if (!(value >= 0) || value != (int) value) {
      throw damaged("has no valid " + key);
    }
    return (int) value;
  }

  private static Map<String, String> attributes(XMLStreamReader xml) {
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
    }
    return attributes;
  }

  private static IOException damaged(String fault) {
    return new IOException("damaged: its OME-XML " + fault);
  }
}
