package org.acutance.io.internal.ome;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.acutance.io.internal.PixelSizes;

/** An XML element, with those of its attributes that have no namespace. Immutable. */
record Element(
    String namespace,
    String name,
    Map<String, String> attributes,
    String text,
    List<Element> content) {
  static final String FAMILY = "http://www.openmicroscopy.org/Schemas/";
  static final String CURRENT = FAMILY + "OME/2016-06";

  private static final int MOST_LEVELS = 100;

  static Element named(String name) {
    return new Element(CURRENT, name, Map.of(), "", List.of());
  }

  static Element parse(String xml) throws IOException {
    // The JDK's parser prints to stderr on some broken DTDs, and OME-XML has none.
    if (xml.contains("<!DOCTYPE")) {
      throw OmeImage.damaged("has a document type declaration");
    }
    XMLInputFactory factory = XMLInputFactory.newFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
    try {
      String unmarked = xml.replace("\ufeff", "").strip();
      XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(unmarked));
      reader.nextTag();
      return read(reader, 1);
    } catch (XMLStreamException e) {
      throw new IOException("damaged: its OME-XML is not well-formed", e);
    }
  }

  private static Element read(XMLStreamReader xml, int level) throws XMLStreamException {
    if (level > MOST_LEVELS) {
      throw new XMLStreamException("nested too deeply");
    }
    Map<String, String> attributes = new HashMap<>();
    for (int i = 0; i < xml.getAttributeCount(); i++) {
      if (Objects.toString(xml.getAttributeNamespace(i), "").isEmpty()) {
        attributes.put(xml.getAttributeLocalName(i), xml.getAttributeValue(i));
      }
    }
    StringBuilder text = new StringBuilder();
    List<Element> content = new ArrayList<>();
    while (xml.next() != XMLStreamConstants.END_ELEMENT) {
      if (xml.isStartElement()) {
        content.add(read(xml, level + 1));
      } else if (xml.isCharacters() || xml.getEventType() == XMLStreamConstants.CDATA) {
        text.append(xml.getText());
      }
    }
    String namespace = Objects.toString(xml.getNamespaceURI(), "");
    return new Element(
        namespace,
        xml.getLocalName(),
        Map.copyOf(attributes),
        text.toString().strip(),
        List.copyOf(content));
  }

  /** The children of a name. Those in a vendor's namespace do not count. */
  List<Element> all(String wanted) {
    return content.stream().filter(child -> child.name.equals(wanted) && isOwn(child)).toList();
  }

  Optional<Element> first(String wanted) {
    return all(wanted).stream().findFirst();
  }

  /** The first child of a name, or an empty one in its place. */
  Element child(String wanted) {
    return first(wanted).orElseGet(() -> named(wanted));
  }

  Stream<Element> descendants() {
    return content.stream().flatMap(child -> Stream.concat(Stream.of(child), child.descendants()));
  }

  boolean has(String key) {
    return attributes.containsKey(key);
  }

  String get(String key, String absent) {
    return attributes.getOrDefault(key, absent);
  }

  /** A number, or NaN. */
  double number(String key) {
    return PixelSizes.parseOrNaN(get(key, ""));
  }

  /**
   * A length in a unit, or NaN. The file's own unit is the schema's default unless it is stated.
   */
  double length(String key, String usual, String unit) {
    return PixelSizes.convert(number(key), get(key + "Unit", usual), unit);
  }

  int integer(String key, int absent) throws IOException {
    double value = has(key) ? number(key) : absent;
    if (!(value >= 0) || value != (int) value) {
      throw OmeImage.damaged("has no valid " + key);
    }
    return (int) value;
  }

  Element with(String key, Object value) {
    Map<String, String> changed = new HashMap<>(attributes);
    changed.put(key, value.toString());
    return new Element(namespace, name, changed, text, content);
  }

  Element holding(List<Element> children) {
    return new Element(namespace, name, attributes, text, children);
  }

  Element saying(String words) {
    return new Element(namespace, name, attributes, words, content);
  }

  /** Without vendors' elements, and without references to annotations. */
  Element bare() {
    return holding(
        content.stream()
            .filter(child -> isOwn(child) && !child.name.equals("AnnotationRef"))
            .map(Element::bare)
            .toList());
  }

  /** Writes ASCII, as TIFF asks, with all elements in the namespace of the root. */
  void write(StringBuilder xml) {
    xml.append('<').append(name);
    new TreeMap<>(attributes)
        .forEach(
            (key, value) -> escape(value, xml.append(' ').append(key).append("=\"")).append('"'));
    escape(text, xml.append('>'));
    content.forEach(child -> child.write(xml));
    xml.append("</").append(name).append('>');
  }

  private static StringBuilder escape(String text, StringBuilder xml) {
    for (int c : text.codePoints().toArray()) {
      boolean control = c < ' ' && "\t\n\r".indexOf(c) < 0;
      if (control || c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE) {
        xml.append(' ');
      } else if (c < ' ' || c > '~' || "<>&\"".indexOf(c) >= 0) {
        xml.append("&#").append(c).append(';');
      } else {
        xml.append((char) c);
      }
    }
    return xml;
  }

  private boolean isOwn(Element child) {
    return child.namespace.equals(namespace) || child.namespace.startsWith(FAMILY);
  }
}
