package org.acutance.imagej.internal.dialog;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.acutance.imagej.internal.macro.Options;

/**
 * A row of a dialog, and the option that it sets.
 *
 * @param hint the unit or a few words of advice, beside the input
 * @param shown decides from the rows above; a hidden row sets nothing
 * @param remembered whether it starts at the value that it had last time
 */
public record Field(
    Kind kind,
    String key,
    String label,
    String initial,
    String hint,
    List<Item> items,
    Predicate<Options> shown,
    boolean remembered) {
  private Field(
      Kind kind, String key, String label, String initial, String hint, List<Item> items) {
    this(kind, key, label, initial, hint, items, above -> true, true);
  }

  /** How a row is edited. */
  enum Kind {
    TEXT,
    FILE,
    SWITCH,
    ONE_OF,
    SOME_OF,
    NOTE,
    GAP
  }

  /** An entry of a list. An empty value leaves the option out. */
  public record Item(String value, String label, String hint) {
    public Item(String value, String label) {
      this(value, label, "");
    }
  }

  /** A text; a blank one, or "auto", leaves the option out. */
  public static Field text(String key, String label, String initial, String hint) {
    return new Field(Kind.TEXT, key, label, initial, hint, List.of());
  }

  static Field file(String key, String label) {
    return new Field(Kind.FILE, key, label, "", "", List.of());
  }

  public static Field toggle(String key, String label, boolean on) {
    return new Field(Kind.SWITCH, key, label, String.valueOf(on), "", List.of());
  }

  /** A choice that starts at its first item. */
  public static Field oneOf(String key, String label, List<Item> items) {
    return new Field(Kind.ONE_OF, key, label, items.get(0).value(), "", items);
  }

  /** Check boxes, whose values are joined by commas. */
  public static Field someOf(String key, String label, String initial, List<Item> items) {
    return new Field(Kind.SOME_OF, key, label, initial, "", items);
  }

  static Field note(String label, String text) {
    return new Field(Kind.NOTE, "", label, "", text, List.of());
  }

  public static Field gap() {
    return new Field(Kind.GAP, "", "", "", "", List.of());
  }

  /** The same row, starting at a value that the image states. A choice gains it if need be. */
  Field startingAt(String value) {
    boolean listed =
        kind != Kind.ONE_OF || items.stream().anyMatch(item -> item.value().equals(value));
    List<Item> all =
        listed
            ? items
            : Stream.concat(
                    items.stream(), Stream.of(new Item(value, "From the file (" + value + ")")))
                .toList();
    return new Field(kind, key, label, value, hint, all, shown, false);
  }

  /** The same choice with one more item. */
  Field offering(Item item) {
    List<Item> all = Stream.concat(items.stream(), Stream.of(item)).toList();
    return new Field(kind, key, label, initial, hint, all, shown, remembered);
  }

  public Field when(Predicate<Options> condition) {
    return new Field(kind, key, label, initial, hint, items, shown.and(condition), remembered);
  }

  /** Shown only while another row has one of these values. */
  public Field when(String other, String... values) {
    return when(above -> List.of(values).contains(above.get(other)));
  }
}
