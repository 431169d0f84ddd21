package org.acutance.options.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The options as they were written, in flags, a macro or a stored report. They stay text until all
 * these sources are laid over each other, since a comparison stores lists that a flag may replace.
 * Immutable.
 */
public final class Given {
  public static final Given NONE = new Given(Map.of());

  private final Map<String, List<String>> texts;

  private Given(Map<String, List<String>> texts) {
    this.texts = new LinkedHashMap<>(texts);
  }

  /** One text for each key. */
  public static Given of(Map<String, String> texts) {
    Given given = new Given(Map.of());
    texts.forEach((key, text) -> given.texts.put(key, List.of(text)));
    return given;
  }

  public Given with(Option<?> option, List<String> values) {
    Given copy = new Given(texts);
    copy.texts.put(option.key(), List.copyOf(values));
    return copy;
  }

  public Given without(List<Option<?>> options) {
    Given copy = new Given(texts);
    copy.texts.keySet().removeAll(Option.keys(options));
    return copy;
  }

  /** Others laid over these. Another kind of blur or noise drops the details of the earlier one. */
  public Given overriddenBy(Given later) {
    boolean otherBlur =
        PsfFamily.flags().stream().anyMatch(family -> later.has(family) && !has(family));
    // A microscope's optics are where an estimate starts. Any other blur gives way to it.
    otherBlur |=
        later.has(PsfFamily.ESTIMATE)
            && PsfFamily.ALL.stream().anyMatch(kind -> has(kind.flag()) && !kind.isOptical());
    Given merged =
        without(otherBlur ? PsfOptions.ALL : List.of()).without(SettingsOptions.outdatedBy(later));
    merged.texts.putAll(later.texts);
    return merged;
  }

  public boolean has(Option<?> option) {
    return texts.containsKey(option.key());
  }

  List<String> texts(Option<?> option) {
    return texts.getOrDefault(option.key(), List.of());
  }

  /** The text of an option that takes one, or an empty text. */
  String text(Option<?> option) {
    return texts(option).stream().findFirst().orElse("");
  }

  <T> Optional<T> value(Option<T> option) {
    return has(option) ? Optional.of(option.parser().apply(text(option))) : Optional.empty();
  }

  /** Each key with its text, for people to read. */
  public Map<String, String> spellings() {
    Map<String, String> spellings = new LinkedHashMap<>();
    texts.forEach((key, values) -> spellings.put(key, String.join(" ", values)));
    return spellings;
  }
}
