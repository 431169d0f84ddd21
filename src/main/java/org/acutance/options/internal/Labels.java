package org.acutance.options.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The spelling of enum constants in flags, macros and reports, such as {@code richardson-lucy}. */
public final class Labels {
  private Labels() {}

  public static String of(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  public static <E extends Enum<E>> List<String> all(Class<E> type) {
    return Arrays.stream(type.getEnumConstants()).map(Labels::of).toList();
  }

  /** The constant with this label, in any case. */
  public static <E extends Enum<E>> E parse(Class<E> type, String what, String label) {
    for (E constant : type.getEnumConstants()) {
      if (of(constant).equalsIgnoreCase(label)) {
        return constant;
      }
    }
    throw new IllegalArgumentException(
        "unknown " + what + " '" + label + "': choose from " + all(type));
  }
}
