package org.acutance.options.internal;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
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
  /** What is compared when nothing else is listed. */
  public static final String USUAL_SOLVERS = "gcnm,pgm,zerofpr";

  private static final String MODEL = SettingsOptions.MODEL.key();
  private static final String SOLVER = SettingsOptions.SOLVER.key();
  private static final int MOST = 1000;

  /** A comparison of one thing is of no use, so without a list the usual solvers are compared. */
  public static Given withDefaultList(Given given) {
    return SettingsOptions.ALL.stream().anyMatch(option -> given.text(option).contains(","))
        ? given
        : given.with(SettingsOptions.SOLVER, List.of(USUAL_SOLVERS));
  }

  /**
   * Every combination of settings whose values are lists such as {@code gcnm,pgm}. The solver
   * varies fastest. A list that means nothing to a model does not multiply it.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static List<Variant> expand(Given lists) {
    List<Option<?>> options = new ArrayList<>(SettingsOptions.ALL);
    options.remove(SettingsOptions.SOLVER);
    options.add(SettingsOptions.SOLVER);
    List<Given> combinations = List.of(Given.NONE);
    for (Option<?> option : options) {
      combinations = multiply(combinations, option, lists.text(option));
    }
    Map<Map<String, String>, Settings> distinct = new LinkedHashMap<>();
    for (Given combination : combinations) {
      // Idle options are checked like any other, and then left out.
      List<Option<?>> idle = SettingsOptions.idleIn(SettingsOptions.parse(combination).model());
      Settings settings = SettingsOptions.parse(combination.without(idle));
      Map<String, String> spelt = SettingsOptions.spell(settings);
      spelt.keySet().removeAll(Option.keys(idle));
      distinct.putIfAbsent(spelt, settings);
    }
    List<String> keys = new ArrayList<>(Option.keys(options));
    keys.removeIf(key -> !varies(key, distinct.keySet()));
    if (keys.isEmpty()) {
      keys.add(distinct.keySet().iterator().next().containsKey(SOLVER) ? SOLVER : MODEL);
    }
    List<Variant> variants = new ArrayList<>();
    distinct.forEach(
        (spelt, settings) -> {
          Map<String, String> differences = new LinkedHashMap<>();
          keys.stream().filter(spelt::containsKey).forEach(k -> differences.put(k, spelt.get(k)));
          variants.add(new Variant(settings, differences));
        });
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

  private static List<Given> multiply(List<Given> combinations, Option<?> option, String list) {
    List<String> values = List.of(list.split(",", -1));
    if ((long) combinations.size() * values.size() > MOST) {
      throw new IllegalArgumentException("the lists make more than " + MOST + " combinations");
    }
    if (values.size() > 1 && values.stream().anyMatch(String::isBlank)) {
      throw new IllegalArgumentException(option.key() + " has an empty entry in '" + list + "'");
    }
    return combinations.stream()
        .flatMap(shorter -> values.stream().map(value -> shorter.with(option, List.of(value))))
        .toList();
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
