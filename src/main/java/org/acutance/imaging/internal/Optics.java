package org.acutance.imaging.internal;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.imaging.ImageInfo;

/**
 * What is stated of the microscope that took an image.
 *
 * @param values one for all channels or one for each, with NaN where a channel has none
 */
public record Optics(Map<Optics.Quantity, List<Double>> values) {
  public static final Optics NONE = new Optics(Map.of());

  /** The Airy disk's diameter, in wavelengths over the aperture. */
  private static final double AIRY = 1.22;

  /** Each has the key of its flag. Wavelengths are in nanometres. */
  public enum Quantity {
    APERTURE("na"),
    INDEX("refractive-index"),
    EMISSION("wavelength"),
    EXCITATION("excitation"),
    /** In Airy units. */
    PINHOLE("pinhole"),
    /** The pinhole's image in the specimen, in micrometres, from which the Airy units follow. */
    PINHOLE_DIAMETER("pinhole-diameter");

    private final String key;

    Quantity(String key) {
      this.key = key;
    }

    public static Quantity keyed(String key) {
      return Stream.of(values())
          .filter(quantity -> quantity.key.equals(key))
          .findFirst()
          .orElseThrow();
    }

    public String key() {
      return key;
    }
  }

  public static Optics of(ImageInfo image) {
    return image.attached(Optics.class).orElse(NONE);
  }

  /** The refractive index of an immersion such as "Oil", or NaN. */
  public static double indexOf(String immersion) {
    return switch (immersion.strip().toLowerCase(Locale.ROOT)) {
      case "oil" -> 1.515;
      case "glycerol", "glyc" -> 1.456;
      case "water", "waterdipping" -> 1.333;
      case "air", "dry" -> 1;
      default -> Double.NaN;
    };
  }

  /** These optics with other values of a quantity. Only positive numbers count as stated. */
  public Optics with(Quantity quantity, List<Double> each) {
    List<Double> stated =
        each.stream().map(v -> v > 0 && Double.isFinite(v) ? v : Double.NaN).toList();
    if (stated.stream().allMatch(value -> value.isNaN())) {
      return this;
    }
    Map<Quantity, List<Double>> changed = new HashMap<>(values);
    changed.put(quantity, stated);
    return new Optics(Map.copyOf(changed));
  }

  /** These optics, where others state nothing. */
  public Optics overriddenBy(Optics others) {
    Map<Quantity, List<Double>> merged = new HashMap<>(values);
    merged.putAll(others.values);
    return new Optics(Map.copyOf(merged));
  }

  /** A channel's value, or NaN. */
  public double get(Quantity quantity, int channel) {
    List<Double> each = values.getOrDefault(quantity, List.of());
    int index = each.size() == 1 ? 0 : channel;
    double value = index < each.size() ? each.get(index) : Double.NaN;
    if (quantity != Quantity.PINHOLE || !Double.isNaN(value)) {
      return value;
    }
    double airy = AIRY * get(Quantity.EMISSION, channel) / 1000 / get(Quantity.APERTURE, channel);
    return get(Quantity.PINHOLE_DIAMETER, channel) / airy;
  }

  /** A quantity as its flag takes it, such as 460/520, with ? for a channel that has none. */
  public Optional<String> spell(Quantity quantity, int channels) {
    List<String> each =
        IntStream.range(0, channels)
            .mapToDouble(channel -> get(quantity, channel))
            .mapToObj(value -> Double.isNaN(value) ? "?" : Lengths.rounded(value))
            .toList();
    boolean alike = each.stream().distinct().count() == 1;
    return Optional.of(alike ? each.get(0) : String.join("/", each))
        .filter(text -> !text.equals("?"));
  }

  /** The quantities that flags take and that any channel has, by their keys. */
  public Map<String, String> spell(int channels) {
    Map<String, String> spelt = new LinkedHashMap<>();
    for (Quantity quantity : EnumSet.range(Quantity.APERTURE, Quantity.PINHOLE)) {
      spell(quantity, channels).ifPresent(text -> spelt.put(quantity.key, text));
    }
    return spelt;
  }
}
