package org.acutance.cli.internal.solve;

import java.util.List;
import org.acutance.cli.internal.Arguments;
import org.acutance.options.internal.Labels;
import org.acutance.options.internal.UsageException;

/** The problems of {@code solve}, each with the flags that only some problems take. */
enum Kind {
  LASSO(Kind.REGRESSION),
  L0L2(Kind.REGRESSION),
  STUDENT_T(Kind.REGRESSION + " nu"),
  LOGISTIC(Kind.REGRESSION + " positive penalty"),
  BOX_QP("lower upper bounds");

  private static final String REGRESSION =
      "mu mu2 intercept nonnegative normalize-rows standardize weights features path cv seed";

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable.
  private final List<String> flags;

  Kind(String flags) {
    this.flags = List.of(flags.split(" "));
  }

  static List<String> labels() {
    return Labels.all(Kind.class);
  }

  static Kind named(String label) {
    return values()[labels().indexOf(Values.oneOf("the problem", label, labels()))];
  }

  String label() {
    return Labels.of(this);
  }

  /** What to add when a solver stops short. */
  String advice() {
    return this == STUDENT_T ? "; --nu should be near the square of a typical error" : "";
  }

  /** Refuses a flag that this problem would ignore. */
  void check(Arguments arguments) {
    for (Kind other : values()) {
      for (String flag : other.flags) {
        if (arguments.has(flag) && !flags.contains(flag)) {
          throw new UsageException(label() + " takes no --" + flag);
        }
      }
    }
  }
}
