package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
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
import org.acutance.io.internal.Lengths;
import org.acutance.io.internal.Limits;

/** The dimensions, page order and physical sizes that an OME-TIFF states in its description. */
final class OmeXml {
  private static final String MICROMETRE = "\u00b5m";
  private static final String AXES = "CZT";
  private static final String SPLIT =
      "is one part of a multi-file OME-TIFF; save the image as a single file";

  private final List<Map<String, String>> series = new ArrayList<>();
  private final List<Map<String, String>> channels = new ArrayList<>();
  private final List<Map<String, String>> runs = new ArrayList<>();
  private final Set<String> files = new HashSet<>();
  private Map<String, String> pixels = Map.of();

  private OmeXml() {}

  static OmeXml parse(String description) throws IOException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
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
    int sizeC = integer(pixels, "SizeC", 1);
    int[] sizes = {
      sizeC % page.channels() == 0 ? sizeC / page.channels() : sizeC,
      integer(pixels, "SizeZ", 1),
      integer(pixels, "SizeT", 1)
    };
    int[] order = order(sizes, pages.count());
    Limits.checkPlanes((double) order.length * page.channels());
    if (order.length < pages.count()) {
      notices.add("its OME-XML uses only " + order.length + " of its " + pages.count() + " pages");
    }
    double interval = size("TimeIncrement");
    String timeUnit = pixels.getOrDefault("TimeIncrementUnit", "s");
    ImageInfo info =
        Layout.arrange(page, sizes[0], sizes[1], sizes[2])
            .calibration(calibration(page.calibration(), notices))
            .frameInterval(Lengths.isSize(interval) ? interval : 0)
            .timeUnit(timeUnit.equals("s") ? "sec" : timeUnit)
            .luts(luts(pages.first().tags))
            .labels(page.channels() == 1 ? labels(order.length) : List.of())
            .build();
    return new Layout("OME-TIFF", info, order, 0);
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

  /** The page of each plane. Sizes and coordinates here are in the order of {@link #AXES}. */
  private int[] order(int[] sizes, int pages) throws IOException {
    double planes = (double) sizes[0] * sizes[1] * sizes[2];
    if (planes < 1 || planes > pages) {
      throw new IOException(
          "incomplete: its OME-XML states " + (long) planes + " planes and it has " + pages);
    }
    int[] strides = strides(sizes);
    int[] stored = storedOrder(sizes, strides, (int) planes, pages);
    int[] order = new int[stored.length];
    for (int plane = 0; plane < order.length; plane++) {
      int c = plane % sizes[0];
      int z = plane / sizes[0] % sizes[1];
      int t = plane / sizes[0] / sizes[1];
      order[plane] = stored[c * strides[0] + z * strides[1] + t * strides[2]];
      if (order[plane] < 0) {
        throw new IOException("incomplete: its OME-XML gives no page for some planes");
      }
    }
    return order;
  }

  /** The page of each plane, counted in the file's dimension order; -1 where there is none. */
  private int[] storedOrder(int[] sizes, int[] strides, int planes, int pages) throws IOException {
    int[] stored = new int[planes];
    Arrays.fill(stored, -1);
    for (Map<String, String> run : runs.isEmpty() ? List.of(Map.<String, String>of()) : runs) {
      int first = 0;
      for (int axis = 0; axis < sizes.length; axis++) {
        int start = integer(run, "First" + AXES.charAt(axis), 0);
        if (start >= sizes[axis]) {
          throw damaged("places a page outside the image");
        }
        first += start * strides[axis];
      }
      int page = integer(run, "IFD", 0);
      int unstated = integer(run, "NumPlanes", run.containsKey("IFD") ? 1 : pages);
      int count = Math.min(integer(run, "PlaneCount", unstated), planes - first);
      for (int i = 0; i < count; i++) {
        if (page >= pages - i || stored[first + i] >= 0) {
          throw damaged("names a page that is not there, or two pages for one plane");
        }
        stored[first + i] = page + i;
      }
    }
    return stored;
  }

  private int[] strides(int[] sizes) throws IOException {
    String order = pixels.getOrDefault("DimensionOrder", "");
    if (!List.of("XYZCT", "XYZTC", "XYCZT", "XYCTZ", "XYTZC", "XYTCZ").contains(order)) {
      throw damaged("has no valid dimension order");
    }
    int[] strides = new int[sizes.length];
    int stride = 1;
    for (int i = "XY".length(); i < order.length(); i++) {
      int axis = AXES.indexOf(order.charAt(i));
      strides[axis] = stride;
      stride *= sizes[axis];
    }
    return strides;
  }

  private Calibration calibration(Calibration standard, List<String> notices) {
    if (!Lengths.isSize(size("PhysicalSizeX"))) {
      return standard;
    }
    String unit = pixels.getOrDefault("PhysicalSizeXUnit", MICROMETRE);
    double width = size("PhysicalSizeX");
    return new Calibration(
        width, sizeAlong("Y", unit, width, notices), sizeAlong("Z", unit, 1, notices), unit);
  }

  private double sizeAlong(String axis, String unit, double absent, List<String> notices) {
    String key = "PhysicalSize" + axis;
    double size = Lengths.convert(size(key), pixels.getOrDefault(key + "Unit", MICROMETRE), unit);
    if (Lengths.isSize(size)) {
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
