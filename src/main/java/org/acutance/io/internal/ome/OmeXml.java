package org.acutance.io.internal.ome;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An OME-XML document. */
public final class OmeXml {
  private static final Pattern OWN_UUID =
      Pattern.compile("<(?:\\w+:)?OME\\s[^<>]*?\\bUUID=[\"']([^\"'<>]*)");

  private final Element root;

  private OmeXml(Element root) {
    this.root = root;
  }

  /** Told without parsing. */
  public static boolean recognises(String text) {
    return text.contains("<OME") || text.contains(":OME ");
  }

  public static OmeXml parse(String text) throws IOException {
    return new OmeXml(Element.parse(text));
  }

  /** The identity that a document gives its own file, or "". Told without parsing. */
  public static String uuidOf(String text) {
    Matcher uuid = OWN_UUID.matcher(text);
    return uuid.find() ? uuid.group(1).strip() : "";
  }

  /** The file with the metadata, if this document only points to it. */
  public Optional<String> metadataFile() {
    return root.first("BinaryOnly").map(pointer -> pointer.get("MetadataFile", ""));
  }

  /** The series, in order. */
  public List<OmeImage> images() {
    List<Element> images = root.all("Image");
    Set<String> claimed =
        images.stream().flatMap(OmeXml::annotationsOf).collect(Collectors.toSet());
    List<Element> folding =
        root.child("StructuredAnnotations").all("XMLAnnotation").stream()
            .filter(annotation -> annotation.descendants().anyMatch(OmeXml::isFurtherDimension))
            .toList();
    List<OmeImage> series = new ArrayList<>();
    for (Element image : images) {
      boolean folded =
          folding.stream()
              .map(annotation -> annotation.get("ID", ""))
              .anyMatch(id -> !claimed.contains(id) || annotationsOf(image).anyMatch(id::equals));
      series.add(new OmeImage(image, instrumentOf(image), folded));
    }
    return series;
  }

  private static Stream<String> annotationsOf(Element image) {
    return Stream.of(image, image.child("Pixels"))
        .flatMap(owner -> owner.all("AnnotationRef").stream())
        .map(reference -> reference.get("ID", ""));
  }

  /** A Modulo folds a further dimension into Z, C or T. One of length 1 changes nothing. */
  private static boolean isFurtherDimension(Element element) {
    if (!element.name().matches("ModuloAlong[ZCT]")) {
      return false;
    }
    double step = element.has("Step") ? element.number("Step") : 1;
    return element.content().stream().filter(child -> child.name().equals("Label")).count() > 1
        || (element.number("End") - element.number("Start")) / step > 0.999;
  }

  /** The one that the image names, or that holds its objective, or the only one. */
  private Element instrumentOf(Element image) {
    List<Element> all = root.all("Instrument");
    String named = image.child("InstrumentRef").get("ID", "-");
    String objective = image.child("ObjectiveSettings").get("ID", "-");
    for (Element instrument : all) {
      if (instrument.get("ID", "").equals(named)
          || instrument.all("Objective").stream()
              .anyMatch(o -> o.get("ID", "").equals(objective))) {
        return instrument;
      }
    }
    return all.size() == 1 ? all.get(0) : Element.named("Instrument");
  }
}
