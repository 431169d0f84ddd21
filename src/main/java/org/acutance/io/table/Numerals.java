package org.acutance.io.table;

import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads the text of a number. Whatever is not one gives NaN. */
final class Numerals {
  private static final Pattern GROUPED_WITH_POINT = grouped(",", "\\.");
  private static final Pattern GROUPED_WITH_COMMA = grouped("\\.", ",");
  private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "nan", "null", "?", "-", ".", "#n/a");

  private Numerals() {}

  /** A number as programs write it, such as -1.5e3 or inf. */
  static double plain(String text) {
    // Double.parseDouble alone would also take "1d", "0x1p3" and "NaN".
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if ((c < '0' || c > '9') && ".-+eE".indexOf(c) < 0) {
        return INFINITY.matcher(text).matches() ? infinity(text) : Double.NaN;
      }
    }
    try {
      return Double.parseDouble(text);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  /** A number as a spreadsheet shows it, with this decimal mark and perhaps grouped digits. */
  static double marked(String cell, char mark) {
    String text = cell.replace('\u2212', '-');
    double value = text.indexOf(other(mark)) < 0 ? plain(text.replace(mark, '.')) : Double.NaN;
    if (Double.isNaN(value)
        && (mark == '.' ? GROUPED_WITH_POINT : GROUPED_WITH_COMMA).matcher(text).matches()) {
      return plain(text.replaceAll("[^-\\d" + mark + "]", "").replace(mark, '.'));
    }
    return value;
  }

  /**
   * R, pandas and spreadsheets write their logical values as these words, which stand for 1 and 0.
   */
  static double logical(String cell) {
    return cell.equalsIgnoreCase("true") ? 1 : cell.equalsIgnoreCase("false") ? 0 : Double.NaN;
  }

  static boolean isNumber(String cell) {
    return !Double.isNaN(marked(cell, '.')) || !Double.isNaN(marked(cell, ','));
  }

  /** Whether a cell says that there is no value. */
  static boolean isMissing(String cell) {
    return MISSING.contains(cell.toLowerCase(Locale.ROOT));
  }

  static char other(char mark) {
    return mark == '.' ? ',' : '.';
  }

  /** A cell for a message: in quotes, and cut if it is long. */
  static String quoted(String cell) {
    return "'" + (cell.length() > 40 ? cell.substring(0, 37) + "..." : cell) + "'";
  }

  private static double infinity(String text) {
    return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
  }

  private static Pattern grouped(String separator, String mark) {
    return Pattern.compile(
        "[-+]?[1-9]\\d{0,2}([%s'\\h\u2019]\\d{3}){1,9}(%s\\d+)?".formatted(separator, mark));
  }
}
