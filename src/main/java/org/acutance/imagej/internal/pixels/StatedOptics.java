package org.acutance.imagej.internal.pixels;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.WeakHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.acutance.imaging.internal.Optics;
import org.acutance.imaging.internal.Optics.Quantity;
import org.acutance.io.internal.PixelSizes;
import org.acutance.io.internal.ome.OmeImage;
import org.acutance.io.internal.ome.OmeXml;

/**
 * The optics that Bio-Formats leaves on an image: OME-XML in the description of its file, and the
 * vendor's own keys under Show Info, which also survive a duplicate.
 */
final class StatedOptics {
  /** How the keys of CZI, ND2 and LIF end, before any "#2" that counts the channels. */
  private static final Map<Quantity, String> KEYS =
      Map.of(
          Quantity.APERTURE, "LensNA|dObjectiveNA|Numerical ?Aperture",
          Quantity.INDEX, "Refracti(?:ve|on) ?Index|dRefractIndex1",
          Quantity.EMISSION, "Emission ?Wavelength",
          Quantity.EXCITATION, "Excitation ?Wavelength",
          Quantity.PINHOLE, "Pinhole(?:Size)?Airy");

  /** A preview asks again and again. */
  private static final Map<ImagePlus, Optics> OF_XML =
      Collections.synchronizedMap(new WeakHashMap<>());

  private StatedOptics() {}

  static Optics of(ImagePlus image) {
    List<String> lines = Objects.toString(image.getInfoProperty(), "").lines().sorted().toList();
    List<Double> immersions = values(lines, "Immersion").map(Optics::indexOf).toList();
    Optics optics = fitting(Optics.NONE, Quantity.INDEX, immersions, image);
    for (Map.Entry<Quantity, String> key : KEYS.entrySet()) {
      List<Double> each = values(lines, key.getValue()).map(PixelSizes::parseOrNaN).toList();
      optics = fitting(optics, key.getKey(), each, image);
    }
    for (Map.Entry<Quantity, List<Double>> stated :
        OF_XML.computeIfAbsent(image, StatedOptics::ofXml).values().entrySet()) {
      optics = fitting(optics, stated.getKey(), stated.getValue(), image);
    }
    return optics;
  }

  /** After channels were split off, it is not known whose a value is. */
  private static Optics fitting(
      Optics optics, Quantity quantity, List<Double> each, ImagePlus image) {
    List<Double> distinct = each.stream().distinct().toList();
    if (distinct.size() == 1) {
      return optics.with(quantity, distinct);
    }
    boolean ofChannels = quantity != Quantity.APERTURE && quantity != Quantity.INDEX;
    return ofChannels && each.size() == image.getNChannels() ? optics.with(quantity, each) : optics;
  }

  private static Stream<String> values(List<String> lines, String key) {
    Pattern entry = Pattern.compile("(?i)(?:^|[|\\s])(?:" + key + ")(?: #\\d+)? *= *(\\S+)");
    return lines.stream().map(entry::matcher).filter(Matcher::find).map(found -> found.group(1));
  }

  private static Optics ofXml(ImagePlus image) {
    FileInfo file = image.getOriginalFileInfo();
    if (file == null || file.description == null || !OmeXml.recognises(file.description)) {
      return Optics.NONE;
    }
    try {
      List<OmeImage> all = OmeXml.parse(file.description).images();
      int series = image.getProperty("Series") instanceof Integer index ? index : 0;
      return series >= 0 && series < all.size() ? all.get(series).optics() : Optics.NONE;
    } catch (IOException damaged) {
      return Optics.NONE;
    }
  }
}
