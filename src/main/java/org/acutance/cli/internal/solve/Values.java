package org.acutance.cli.internal.solve;

import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoublePredicate;
import org.acutance.cli.internal.Arguments;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.acutance.options.internal.UsageException;

/** Reads the numbers and words that follow flags. A wrong one is a {@link UsageException}. */
record Values(Arguments arguments) {
  static List<String> solverNames() {
    return Solvers.all().stream().map(Solver::name).toList();
  }

  static String oneOf(String what, String text, List<String> choices) {
    if (!choices.contains(text)) {
      throw new UsageException(
          what + " must be one of " + String.join(", ", choices) + ", not '" + text + "'");
    }
    return text;
  }

  /** A number as programs write it, or else NaN. */
  static double decimal(String text) {
    boolean plain = text.matches("[-+]?((\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?|inf)");
    return plain ? Double.parseDouble(text.replace("inf", "Infinity")) : Double.NaN;
  }

  OptionalDouble nonnegative(String flag) {
    return number(flag, "zero or a positive number", v -> v >= 0 && Double.isFinite(v));
  }

  OptionalDouble positive(String flag) {
    return number(flag, "a positive number", v -> v > 0 && Double.isFinite(v));
  }

  OptionalDouble bound(String flag) {
    return number(flag, "a number, inf or -inf", v -> !Double.isNaN(v));
  }

  /** A whole number that is at least this, if the flag is given. */
  OptionalInt count(String flag, int least) {
    long count = arguments.wholeNumber(flag, least);
    if (count < least) {
      throw new UsageException(
          flag + " must be " + (least == 0 ? "zero" : least) + " or more, not " + count);
    }
    return arguments.has(flag)
        ? OptionalInt.of((int) Math.min(Integer.MAX_VALUE, count))
        : OptionalInt.empty();
  }

  /** Refuses any of the other flags beside this one. */
  void exclude(String flag, String reason, String... others) {
    for (String other : others) {
      if (arguments.has(flag) && arguments.has(other)) {
        throw new UsageException("--%s %s, so it takes no --%s".formatted(flag, reason, other));
      }
    }
  }

  /** The entries of a list such as {@code a,b}, or none. */
  List<String> list(String flag) {
    String text = arguments.text(flag);
    return text == null ? List.of() : List.of(text.strip().split("\\s*,\\s*", -1));
  }

  List<Solver> solvers() {
    return UsageException.checking(() -> list("solver").stream().map(Solvers::named).toList());
  }

  private OptionalDouble number(String flag, String expected, DoublePredicate isAllowed) {
    String text = arguments.text(flag);
    if (text == null) {
      return OptionalDouble.empty();
    }
    double value = decimal(text);
    if (!isAllowed.test(value)) {
      throw new UsageException(flag + " must be " + expected + ", not '" + text + "'");
    }
    return OptionalDouble.of(value);
  }
}
