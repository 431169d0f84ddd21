package org.acutance.options.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One option of a run, and how its text becomes a value. The flag {@code --key}, the macro key and
 * the field of a report all have its key, so no key may ever change.
 *
 * @param label stands for the value in the help, such as {@code SIGMA}
 * @param choices the only texts that it takes, or empty
 * @param parser throws an {@link IllegalArgumentException} with a message for the user
 */
public record Option<T>(
    String key,
    Kind kind,
    String label,
    String help,
    List<String> choices,
    Function<String, T> parser) {
  /** What follows the key. */
  public enum Kind {
    /** Nothing, {@code true} or {@code false}. */
    SWITCH,
    /** Exactly one value. */
    VALUE,
    /** One of the choices, or nothing for the first of them. */
    OPTIONAL_CHOICE,
    /** The names of one or more files. */
    FILES
  }

  static <T> Option<T> of(String key, String label, String help, Function<String, T> parser) {
    return new Option<>(key, Kind.VALUE, label, help, List.of(), parser);
  }

  static <E extends Enum<E>> Option<E> choice(
      String key, String label, Class<E> type, String help) {
    return new Option<>(
        key, Kind.VALUE, label, help, Labels.all(type), text -> Labels.parse(type, key, text));
  }

  static Option<Double> number(String key, String help) {
    return of(key, "X", help, text -> decimal(key, text, "a number").doubleValue());
  }

  static Option<Integer> wholeNumber(String key, String help) {
    return of(
        key,
        "N",
        help,
        text -> {
          try {
            return decimal(key, text, "a whole number").intValueExact();
          } catch (ArithmeticException e) {
            throw new MalformedValueException(key, "a whole number below 2^31", text, "");
          }
        });
  }

  /** A number that may differ from channel to channel. */
  static Option<PerChannel> perChannel(String key, String label, String help) {
    return perChannel(key, label, 1, "a number", help);
  }

  /** Up to so many numbers for each channel. A complaint shows the form. */
  static Option<PerChannel> perChannel(
      String key, String label, int most, String form, String help) {
    return of(key, label, help, text -> PerChannel.parse(key, text, most, form));
  }

  static Option<Boolean> toggle(String key, String help) {
    return new Option<>(key, Kind.SWITCH, "", help, List.of(), text -> isOn(key, text));
  }

  /** Reads a switch, which is on if it has no value. */
  public static boolean isOn(String key, String text) {
    if (!List.of("", "true", "false").contains(text)) {
      throw new MalformedValueException(key, "true or false", text, "");
    }
    return !text.equals("false");
  }

  /** Reads a seed or a count that is no part of a recipe. */
  public static long wholeNumber(String key, @Nullable String text, long fallback) {
    try {
      return text == null ? fallback : Long.parseLong(text.strip());
    } catch (NumberFormatException e) {
      throw new MalformedValueException(key, "a whole number", String.valueOf(text), "");
    }
  }

  /** Reads a length of time that is no part of a recipe. */
  public static double seconds(String key, @Nullable String text, double fallback) {
    if (text != null && !text.matches("\\d{1,4}(\\.\\d+)?")) {
      throw new MalformedValueException(key, "a number of seconds", text, "");
    }
    return text == null ? fallback : Double.parseDouble(text);
  }

  public static List<String> keys(List<Option<?>> options) {
    return options.stream().map(Option::key).toList();
  }

  /** Unlike {@link Double#parseDouble}, this refuses "NaN", "1d" and "0x1p3". */
  static BigDecimal decimal(String key, String text, String expected) {
    try {
      return new BigDecimal(text);
    } catch (NumberFormatException e) {
      String hint = text.matches("-?\\d+,\\d+") ? " (the decimal mark is a point)" : "";
      throw new MalformedValueException(key, expected, text, hint);
    }
  }
}
