package org.acutance.io.table;

import java.util.Arrays;

/** A column with two kinds of cell, as labels of -1 and 1. */
public final class Classes {
  private final String negative;
  private final String positive;
  private final double[] labels;

  Classes(String negative, String positive, double[] labels) {
    this.negative = negative;
    this.positive = positive;
    this.labels = labels;
  }

  /** The cell that became -1. */
  public String negative() {
    return negative;
  }

  /** The cell that became 1. */
  public String positive() {
    return positive;
  }

  /** A label for each row. */
  public double[] labels() {
    return labels.clone();
  }

  /**
   * The same classes with this one as 1.
   *
   * @throws IllegalArgumentException if it is neither of the two
   */
  public Classes withPositive(String name) {
    if (isSame(name, positive)) {
      return this;
    }
    if (!isSame(name, negative)) {
      throw new IllegalArgumentException(
          "there is no class '" + name + "': choose " + negative + " or " + positive);
    }
    return new Classes(
        /* negative= */ positive,
        /* positive= */ negative,
        Arrays.stream(labels).map(label -> -label).toArray());
  }

  static boolean isSame(String a, String b) {
    return a.equalsIgnoreCase(b) || Numerals.plain(a) == Numerals.plain(b);
  }
}
