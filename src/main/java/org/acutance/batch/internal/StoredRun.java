package org.acutance.batch.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.options.internal.PsfOptions;
import org.jspecify.annotations.Nullable;

/**
 * What a report says of how its run was asked for.
 *
 * @param options those of a {@link Recipe}; from a comparison, some are lists
 */
public record StoredRun(
    Map<String, String> options, List<String> inputs, boolean recursive, @Nullable String format) {
  public static final StoredRun NONE = new StoredRun(Map.of(), List.of(), false, null);

  /**
   * This run with other options laid over it, and on other inputs if any are given. Another kind of
   * blur or noise drops the details of the stored one.
   */
  public StoredRun with(Map<String, String> given, List<String> givenInputs) {
    Map<String, String> merged = new LinkedHashMap<>(options);
    for (String kind : PsfOptions.KINDS) {
      if (given.containsKey(kind) && !options.containsKey(kind)) {
        merged.keySet().removeAll(PsfOptions.KEYS);
      }
    }
    if (!given.getOrDefault("noise", "poisson").equalsIgnoreCase("poisson")) {
      merged.keySet().removeAll(List.of("gain", "offset"));
    }
    merged.putAll(given);
    return givenInputs.isEmpty()
        ? new StoredRun(merged, inputs, recursive, format)
        : new StoredRun(merged, givenInputs, false, null);
  }
}
