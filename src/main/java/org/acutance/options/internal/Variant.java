package org.acutance.options.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.acutance.restore.Settings;

/**
 * One combination of settings in a comparison.
 *
 * @param differences the options that tell it from the other combinations, the solver last
 */
public record Variant(Settings settings, Map<String, String> differences) {
  private static final String MODEL = "model";
  private static final String SOLVER = "solver";
  private static final int MOST = 1000;

  /**
   * Every combination of options whose values are lists such as {@code gcnm,pgm}, keyed as in
   * {@link SettingsOptions}. The solver varies fastest. A list that means nothing to a model does
   * not multiply it.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static List<Variant> expand(Map<String, String> lists) {
    List<String> keys = new ArrayList<>(SettingsOptions.KEYS);
    keys.remove(SOLVER);
    keys.add(SOLVER);
    List<Map<String, String>> combinations = List.of(Map.of());
    for (String key : keys) {
      combinations = multiply(combinations, key, lists.getOrDefault(key, ""));
    }
    Set<Map<String, String>> distinct = new LinkedHashSet<>();
    combinations.forEach(options -> distinct.add(meaningful(SettingsOptions.parse(options))));
    keys.removeIf(key -> !varies(key, distinct));
    if (keys.isEmpty()) {
      keys.add(distinct.iterator().next().containsKey(SOLVER) ? SOLVER : MODEL);
    }
    List<Variant> variants = new ArrayList<>();
    for (Map<String, String> options : distinct) {
      Map<String, String> differences = new LinkedHashMap<>();
      keys.stream().filter(options::containsKey).forEach(k -> differences.put(k, options.get(k)));
      variants.add(new Variant(SettingsOptions.parse(options), differences));
    }
    return variants;
  }

  /** A short name such as {@code gcnm, mu2=0.005}. */
  public String label() {
    String solver = differences.getOrDefault(SOLVER, "");
    String problem = problem();
    String label =
        solver.isEmpty() || problem.isEmpty() ? solver + problem : solver + ", " + problem;
    return label.isEmpty() ? "default" : label;
  }

  /** The label without the solver: variants that share it solve the same problem. */
  public String problem() {
    return differences.entrySet().stream()
        .filter(option -> !option.getKey().equals(SOLVER))
        .map(option -> option.getKey().equals(MODEL) ? option.getValue() : option.toString())
        .collect(Collectors.joining(", "));
  }

  /** The label as the stem of a file name, such as {@code gcnm_mu2-0.005}. */
  public String fileName() {
    return label().replace(", ", "_").replace('=', '-');
  }

  private static List<Map<String, String>> multiply(
      List<Map<String, String>> combinations, String key, String list) {
    String[] values = list.split(",", -1);
    if ((long) combinations.size() * values.length > MOST) {
      throw new IllegalArgumentException("the lists make more than " + MOST + " combinations");
    }
    List<Map<String, String>> longer = new ArrayList<>();
    for (Map<String, String> combination : combinations) {
      for (String value : values) {
        if (value.isBlank() && values.length > 1) {
          throw new IllegalArgumentException(key + " has an empty entry in '" + list + "'");
        }
        Map<String, String> options = new LinkedHashMap<>(combination);
        options.put(key, value);
        longer.add(options);
      }
    }
    return longer;
  }

  private static Map<String, String> meaningful(Settings settings) {
    Map<String, String> options = new LinkedHashMap<>(SettingsOptions.format(settings));
    if (!settings.model().usesSolver()) {
      options.remove(SOLVER);
      options.remove("mu0");
    }
    if (!SettingsOptions.takesMu2(settings.model())) {
      options.remove("mu2");
    }
    return options;
  }

  /** Whether a key takes two values. Being unset is one of them, if the model stays the same. */
  private static boolean varies(String key, Set<Map<String, String>> combinations) {
    Set<String> models = new HashSet<>();
    Set<String> modelsWithValues = new HashSet<>();
    for (Map<String, String> options : combinations) {
      models.add(options.get(MODEL));
      modelsWithValues.add(options.get(MODEL) + " " + options.get(key));
    }
    return (key.equals(MODEL) ? models.size() > 1 : modelsWithValues.size() > models.size());
  }
}
