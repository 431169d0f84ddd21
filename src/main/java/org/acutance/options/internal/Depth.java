package org.acutance.options.internal;

import java.util.List;
import java.util.stream.Stream;
import org.acutance.imaging.SampleType;

/** The depth that an output is asked to have. */
public enum Depth {
  SAME("same"),
  BYTES("8"),
  WORDS("16"),
  FLOATS("32");

  static final List<String> LABELS = Stream.of(values()).map(Depth::toString).toList();

  private final String label;

  Depth(String label) {
    this.label = label;
  }

  static Depth parse(String text) {
    if (!LABELS.contains(text)) {
      throw new IllegalArgumentException("unknown depth '" + text + "': choose from " + LABELS);
    }
    return values()[LABELS.indexOf(text)];
  }

  SampleType of(SampleType own) {
    return switch (this) {
      case SAME -> own;
      case BYTES -> SampleType.UINT8;
      case WORDS -> SampleType.UINT16;
      case FLOATS -> SampleType.FLOAT32;
    };
  }

  @Override
  public String toString() {
    return label;
  }
}
