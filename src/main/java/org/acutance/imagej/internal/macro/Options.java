package org.acutance.imagej.internal.macro;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.PsfFamily;

/**
 * A command's options, as a macro writes them: {@code sigma=1.6 psf=[my bead.tif] clean-bead}.
 * ImageJ's own reader finds a key inside other keys and values, and passes over a misspelt one.
 */
public final class Options {
  private final Map<String, String> values = new LinkedHashMap<>();

  /** Reads a macro's options. Keys may be in any case, with underscores for dashes. */
  public static Options parse(String text) {
    Options options = new Options();
    String rest = text.strip();
    while (!rest.isEmpty()) {
      String word = rest.split("[=\\s]", 2)[0];
      String key = word.toLowerCase(Locale.ROOT).replace('_', '-');
      rest = rest.substring(word.length());
      if (key.isEmpty() || options.has(key)) {
        throw new IllegalArgumentException(
            key.isEmpty() ? "write options as key=value, with no spaces" : key + " is given twice");
      }
      String written = rest.startsWith("=") ? firstValue(key, rest.substring(1)) : null;
      options.put(key, written == null ? "" : unquoted(written));
      rest = rest.substring(written == null ? 0 : written.length() + 1).stripLeading();
    }
    return options;
  }

  public Options put(String key, String value) {
    values.put(key, value);
    return this;
  }

  public Options putIfAbsent(String key, Supplier<String> value) {
    return has(key) ? this : put(key, value.get());
  }

  Options only(List<String> keys) {
    Options copy = without();
    copy.values.keySet().retainAll(keys);
    return copy;
  }

  public Options without(String... keys) {
    Options copy = new Options();
    copy.values.putAll(values);
    copy.values.keySet().removeAll(List.of(keys));
    return copy;
  }

  public boolean has(String key) {
    return values.containsKey(key);
  }

  /** The value, which is empty for a switch and for a key that is not given. */
  public String get(String key) {
    return values.getOrDefault(key, "");
  }

  public boolean isOn(String key) {
    return has(key) && Option.isOn(key, get(key));
  }

  public long wholeNumber(String key, long fallback) {
    return Option.wholeNumber(key, values.get(key), fallback);
  }

  public double seconds(String key, double fallback) {
    return Option.seconds(key, values.get(key), fallback);
  }

  public void requireKeysAmong(Collection<String> known) {
    for (String key : values.keySet()) {
      if (!known.contains(key)) {
        throw new IllegalArgumentException(
            "unknown option '" + key + "': choose from " + String.join(", ", known));
      }
    }
  }

  /** The options that a run shares with the command line. */
  public Given given() {
    Given given = Given.of(values);
    String files = PsfFamily.FILE.key();
    // A macro cannot repeat a key, so it names several files on separate lines.
    return has(files) ? given.with(PsfFamily.FILE, List.of(get(files).split("\n", -1))) : given;
  }

  /** The text that {@link #parse} reads back. */
  @Override
  public String toString() {
    return values.entrySet().stream()
        .map(e -> e.getValue().isEmpty() ? e.getKey() : e.getKey() + "=" + quoted(e.getValue()))
        .collect(Collectors.joining(" "));
  }

  private static String quoted(String value) {
    if (!isQuoted(value) && value.chars().noneMatch(Character::isWhitespace)) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed) == value.length() + 1 ? bracketed : "'" + value + "'";
  }

  private static String unquoted(String written) {
    return isQuoted(written) ? written.substring(1, written.length() - 1) : written;
  }

  private static boolean isQuoted(String text) {
    return text.startsWith("[") || text.startsWith("'");
  }

  /** The value that a text starts with, with its brackets or quotes. */
  private static String firstValue(String key, String text) {
    if (!isQuoted(text)) {
      return text.split("\\s", 2)[0];
    }
    int end = text.startsWith("[") ? closingBracket(text) : (text + " ").indexOf("' ", 1);
    if (end < 0) {
      throw new IllegalArgumentException(
          "the value of " + key + " starts with " + text.charAt(0) + " and is never closed");
    }
    return text.substring(0, end + 1);
  }

  private static int closingBracket(String text) {
    int depth = 0;
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) == '[') {
        depth++;
      } else if (text.charAt(i) == ']' && --depth == 0) {
        return i;
      }
    }
    return -1;
  }
}
