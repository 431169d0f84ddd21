package org.acutance.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.acutance.io.internal.TextCellException;
import org.jspecify.annotations.Nullable;

/**
 * The cells of one column. A bad cell is remembered and not thrown, since its column may never be
 * asked for, or be asked for as classes.
 */
final class Column {
  private static final List<String> AFFIRMATIVE = List.of("yes", "true", "positive", "pos");

  private double[] values = new double[16];
  private int size;

  /** The first two different cells, and the rows that hold the second. */
  private final List<Kind> kinds = new ArrayList<>();

  private final BitSet isSecond = new BitSet();
  private @Nullable IOException notNumber;
  private @Nullable IOException notFinite;
  private @Nullable String notClass;

  private record Kind(String text, double value) {
    boolean matches(String cell, double number) {
      return value == number || text.equalsIgnoreCase(cell);
    }

    /** The greater number, a word that says yes, or else the later word. */
    boolean outranks(Kind other) {
      if (!Double.isNaN(value) && !Double.isNaN(other.value)) {
        return value > other.value;
      }
      return affirms() == other.affirms() ? text.compareToIgnoreCase(other.text) > 0 : affirms();
    }

    private boolean affirms() {
      return AFFIRMATIVE.contains(text.toLowerCase(Locale.ROOT));
    }
  }

  /** The column of a matrix, whose cells are known by their rows. */
  static Column of(double[] values, int number) {
    Column column = new Column();
    for (int i = 0; i < values.length; i++) {
      int row = i + 1;
      String text = Double.toString(values[i]).replaceFirst("\\.0$", "");
      column.add(text, values[i], () -> "row " + row + ", column " + number + ": ", () -> "");
    }
    return column;
  }

  /** The start of a complaint about a cell. */
  static String place(long line, int column) {
    return "line " + line + ", column " + column + ": ";
  }

  /** Adds a cell whose value is NaN if it is no number. The texts are for a complaint. */
  void add(String cell, double value, Supplier<String> place, Supplier<String> hint) {
    if (size == values.length) {
      values = Arrays.copyOf(values, size + size / 2);
    }
    if (Double.isNaN(value) && notNumber == null) {
      notNumber = complaint(cell, place.get(), hint.get());
    }
    if (!Double.isFinite(value) && notFinite == null) {
      notFinite =
          Double.isNaN(value)
              ? notNumber
              : new IOException(place.get() + Numerals.quoted(cell) + " is not finite");
    }
    if (notClass == null) {
      classify(cell, value, place);
    }
    values[size++] = value;
  }

  int size() {
    return size;
  }

  double[] numbers() throws IOException {
    return valuesUnless(notFinite);
  }

  double[] numbersOrInfinities() throws IOException {
    return valuesUnless(notNumber);
  }

  Classes classes() throws IOException {
    if (notClass != null) {
      throw new IOException(notClass);
    }
    if (kinds.size() < 2) {
      throw new IOException(
          "every row is of class " + Numerals.quoted(kinds.get(0).text) + ", and two are needed");
    }
    double[] labels = new double[size];
    Arrays.setAll(labels, i -> isSecond.get(i) ? 1 : -1);
    Kind first = kinds.get(0);
    Kind second = kinds.get(1);
    Classes asMet = new Classes(first.text, second.text, labels);
    return second.outranks(first) ? asMet : asMet.withPositive(first.text);
  }

  double[] labels(String negative, String positive) throws IOException {
    if (notClass != null) {
      throw new IOException(notClass);
    }
    for (Kind kind : kinds) {
      if (!Classes.isSame(kind.text, negative) && !Classes.isSame(kind.text, positive)) {
        throw new IOException(
            "the class %s is neither %s nor %s"
                .formatted(
                    Numerals.quoted(kind.text),
                    Numerals.quoted(negative),
                    Numerals.quoted(positive)));
      }
    }
    double[] signs =
        kinds.stream().mapToDouble(kind -> Classes.isSame(kind.text, positive) ? 1 : -1).toArray();
    return IntStream.range(0, size).mapToDouble(i -> signs[isSecond.get(i) ? 1 : 0]).toArray();
  }

  private void classify(String cell, double value, Supplier<String> place) {
    if (Double.isNaN(value) && Numerals.isMissing(cell) && !cell.equals("-")) {
      notClass = place.get() + "the class is missing";
      return;
    }
    int kind = 0;
    while (kind < kinds.size() && !kinds.get(kind).matches(cell, value)) {
      kind++;
    }
    if (kind == 2) {
      notClass =
          place.get()
              + "%s is a third class, after %s and %s"
                  .formatted(
                      Numerals.quoted(cell),
                      Numerals.quoted(kinds.get(0).text),
                      Numerals.quoted(kinds.get(1).text));
    } else if (kind == kinds.size()) {
      kinds.add(new Kind(cell, value));
    }
    isSecond.set(size, kind == 1);
  }

  /** A cell with a hint is a number that was written otherwise, and not text. */
  private static IOException complaint(String cell, String place, String hint) {
    if (cell.isEmpty()) {
      return new IOException(place + "the cell is empty" + hint);
    }
    String message = place + Numerals.quoted(cell) + " is not a number" + hint;
    return hint.isEmpty() ? new TextCellException(message) : new IOException(message);
  }

  private double[] valuesUnless(@Nullable IOException complaint) throws IOException {
    if (complaint != null) {
      throw complaint;
    }
    return Arrays.copyOf(values, size);
  }
}
