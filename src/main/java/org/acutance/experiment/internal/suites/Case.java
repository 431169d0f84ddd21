package org.acutance.experiment.internal.suites;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Collectors;

/**
 * One problem of a suite.
 *
 * @param parameters what tells it from the others, in the order of the table's columns
 * @param prepare makes the data, so that only one case's is in memory at a time
 */
record Case(Map<String, Object> parameters, Supplier<Contest> prepare) {
  /** A case whose parameters are given as a name, a value, a name, a value, and so on. */
  static Case of(Supplier<Contest> prepare, Object... namesAndValues) {
    Map<String, Object> parameters = new LinkedHashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      Object value = namesAndValues[i + 1];
      parameters.put(
          namesAndValues[i].toString(),
          value instanceof Double number ? BigDecimal.valueOf(number).stripTrailingZeros() : value);
    }
    return new Case(parameters, prepare);
  }

  /** Such as {@code n=100, mu0=0.01}. */
  String label() {
    return parameters.entrySet().stream().map(Object::toString).collect(Collectors.joining(", "));
  }
}
