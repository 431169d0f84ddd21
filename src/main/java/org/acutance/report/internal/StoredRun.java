package org.acutance.report.internal;

import java.util.List;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Recipe;
import org.jspecify.annotations.Nullable;

/**
 * What a report says of how its run was asked for.
 *
 * @param options those of a {@link Recipe}; from a comparison, some are lists
 */
public record StoredRun(
    Given options, List<String> inputs, boolean recursive, @Nullable String format) {
  public static final StoredRun NONE = new StoredRun(Given.NONE, List.of(), false, null);

  /** This run with other options laid over it, and on other inputs if any are given. */
  public StoredRun with(Given given, List<String> givenInputs) {
    Given merged = options.overriddenBy(given);
    return givenInputs.isEmpty()
        ? new StoredRun(merged, inputs, recursive, format)
        : new StoredRun(merged, givenInputs, false, null);
  }
}
