package org.acutance.options.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Noise;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;

/**
 * The options that make up {@link Settings}. A line in {@link #TABLE} gives a setting its flag, its
 * help, its macro key, its place in reports, and lists in a comparison.
 */
public final class SettingsOptions {
  /** Where the help lists an option. */
  public enum Group {
    RESTORATION,
    SOLVER
  }

  private static final String AUTO = "auto";
  private static final String POISSON = "poisson";
  private static final String NOT_PHOTONS =
      "gain and offset describe photon noise: set noise to poisson";

  static final Option<Model> MODEL =
      Option.choice(
          "model",
          "MODEL",
          Model.class,
          "What the scene is like (default adaptive; sparse for stars and beads).");
  public static final Option<Solver> SOLVER =
      new Option<>(
          "solver",
          Option.Kind.VALUE,
          "SOLVER",
          "The method (default gcnm).",
          Solvers.all().stream().map(Solver::name).toList(),
          name -> Solvers.named(name.toLowerCase(Locale.ROOT)));
  private static final Option<Boolean> SOLVER_ON_STACKS =
      Option.toggle("solver-on-stacks", "End with the solver on a stack too, as --solver does.");
  public static final Option<Boundary> BOUNDARY =
      Option.choice(
          "boundary", "KIND", Boundary.class, "What lies beyond the frame (default unknown).");
  public static final Option<Transfer> TRANSFER =
      Option.choice(
          "transfer",
          "CURVE",
          Transfer.class,
          "How the samples stand for light (default auto: as the file says).");
  private static final Option<Double> STRENGTH =
      Option.number("strength", "Above 1 is smoother, below 1 sharper and noisier (default 1).");

  /** A standard deviation, or none for photon noise. */
  private static final Option<Optional<Double>> NOISE =
      Option.of(
          "noise",
          "SIGMA|poisson",
          "The noise, in the image's units (default: estimated).",
          SettingsOptions::sigma);

  private static final Option<Double> GAIN =
      Option.number("gain", "With --noise poisson: image units per photon (default: estimated).");
  private static final Option<Double> OFFSET =
      Option.number("offset", "With --gain: the value of a dark pixel (default 0).");
  private static final Option<Double> MU0 = Option.number("mu0", "The weight of the l0 term.");
  public static final Option<Double> MU2 =
      Option.number("mu2", "The weight of the l2 term of l0l2 and sparse.");

  /** In the order in which they are applied, and in which reports and labels name them. */
  private static final List<Row<?>> TABLE =
      List.of(
          restoration(MODEL, Settings::withModel, s -> Optional.of(s.model())),
          solver(SOLVER, Settings::withSolver, s -> Optional.of(s.solver().name())),
          solver(SOLVER_ON_STACKS, Settings::withSolverOnStacks, SettingsOptions::solverOnStacks),
          restoration(BOUNDARY, Settings::withBoundary, s -> Optional.of(s.boundary())),
          restoration(TRANSFER, Settings::withTransfer, SettingsOptions::transfer),
          restoration(STRENGTH, Settings::withStrength, s -> Optional.of(s.strength())),
          restoration(NOISE, SettingsOptions::withNoise, s -> Optional.of(noise(s))),
          restoration(GAIN, SettingsOptions::withGain, s -> photons(s).map(Noise.Photon::gain)),
          restoration(
              OFFSET, SettingsOptions::withOffset, s -> photons(s).map(Noise.Photon::offset)),
          solver(MU0, Settings::withMu0, Settings::mu0),
          solver(MU2, Settings::withMu2, Settings::mu2),
          solver(
              Option.number("scale", "What intensities are divided by before solving."),
              Settings::withScale,
              Settings::scale),
          solver(
              Option.number("tol", "The residual at which the solver stops."),
              Settings::withTolerance,
              Settings::tolerance),
          solver(
              Option.wholeNumber(
                  "max-iterations", "The iteration limit, or Richardson-Lucy's iterations."),
              Settings::withMaxIterations,
              Settings::maxIterations),
          solver(
              Option.wholeNumber(
                  "tile", "Work in tiles of N pixels a side (default: if memory is short)."),
              Settings::withTile,
              Settings::tile));

  /** Every option of the settings. */
  public static final List<Option<?>> ALL = TABLE.stream().<Option<?>>map(Row::option).toList();

  /** An option with the way into the settings and, for the record, the way out of them. */
  private record Row<T>(
      Group group,
      Option<T> option,
      BiFunction<Settings, T, Settings> set,
      Function<Settings, Optional<?>> get) {
    Settings apply(Settings settings, Given given) {
      String text = given.text(option).strip();
      return text.isEmpty() || text.equalsIgnoreCase(AUTO)
          ? settings
          : set.apply(settings, option.parser().apply(text));
    }
  }

  private SettingsOptions() {}

  public static List<Option<?>> in(Group group) {
    return TABLE.stream().filter(row -> row.group() == group).<Option<?>>map(Row::option).toList();
  }

  /**
   * Reads the settings among the options. One that is absent, blank or {@code auto} keeps its
   * default.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Settings parse(Given given) {
    Settings settings = Settings.defaults();
    for (Row<?> row : TABLE) {
      settings = row.apply(settings, given);
    }
    return settings;
  }

  /** The settings as a user would write them, for reports and labels. Unset ones are left out. */
  public static Map<String, String> spell(Settings settings) {
    Map<String, String> spelt = new LinkedHashMap<>();
    for (Row<?> row : TABLE) {
      row.get().apply(settings).ifPresent(value -> spelt.put(row.option().key(), text(value)));
    }
    return spelt;
  }

  /** A report's options. The first release took every image as linear, and recorded no transfer. */
  public static Given asRecorded(Given report) {
    boolean settled = report.has(TRANSFER) || report.text(MODEL).equals(Labels.of(Model.L0L2));
    return settled ? report : report.with(TRANSFER, List.of(Labels.of(Transfer.LINEAR)));
  }

  /** The options that mean nothing to a model. */
  static List<Option<?>> idleIn(Model model) {
    if (!model.usesSolver()) {
      return List.of(SOLVER, MU0, MU2);
    }
    if (model == Model.L0L2) {
      return List.of(TRANSFER);
    }
    return model == Model.SPARSE ? List.of() : List.of(MU2);
  }

  /** A line for each weight that is set in vain. */
  static List<String> notices(Settings settings) {
    List<Option<?>> idle = idleIn(settings.model());
    String inVain = " has no effect on the " + Labels.of(settings.model()) + " model";
    List<String> notices = new ArrayList<>();
    if (settings.mu2().isPresent() && idle.contains(MU2)) {
      notices.add("mu2" + inVain + "; it belongs to l0l2 and sparse");
    }
    if (settings.transfer() == Transfer.SRGB && idle.contains(TRANSFER)) {
      notices.add("transfer" + inVain);
    }
    if (settings.mu0().isPresent() && idle.contains(MU0)) {
      notices.add("mu0" + inVain);
    }
    return notices;
  }

  /** The stored options that later ones make void. */
  static List<Option<?>> outdatedBy(Given later) {
    boolean otherNoise = later.has(NOISE) && !later.text(NOISE).equalsIgnoreCase(POISSON);
    List<Option<?>> outdated = new ArrayList<>(otherNoise ? List.of(GAIN, OFFSET) : List.of());
    if (later.has(SOLVER)) {
      outdated.add(SOLVER_ON_STACKS);
    }
    return outdated;
  }

  private static <T> Row<T> restoration(
      Option<T> option,
      BiFunction<Settings, T, Settings> set,
      Function<Settings, Optional<?>> get) {
    return new Row<>(Group.RESTORATION, option, set, get);
  }

  private static <T> Row<T> solver(
      Option<T> option,
      BiFunction<Settings, T, Settings> set,
      Function<Settings, Optional<?>> get) {
    return new Row<>(Group.SOLVER, option, set, get);
  }

  /** A number becomes a short text that reads back exactly: 0.005, 255 or 1e-12. */
  private static String text(Object value) {
    if (!(value instanceof Double number)) {
      return value instanceof Enum<?> constant ? Labels.of(constant) : value.toString();
    }
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    double size = Math.abs(number);
    return size >= 1e-6 && size < 1e12
        ? decimal.toPlainString()
        : decimal.toString().replace("E+", "e").replace('E', 'e');
  }

  private static Optional<Double> sigma(String text) {
    return text.equalsIgnoreCase(POISSON)
        ? Optional.empty()
        : Optional.of(Option.decimal("noise", text, "auto, poisson or a number").doubleValue());
  }

  private static Settings withNoise(Settings settings, Optional<Double> sigma) {
    return sigma.isEmpty()
        ? settings.withPhotonNoise(true)
        : settings.withNoise(new Noise.Gaussian(sigma.get()));
  }

  private static Settings withGain(Settings settings, double gain) {
    if (!settings.photonNoise()) {
      throw new IllegalArgumentException(NOT_PHOTONS);
    }
    return settings.withPhotonNoise(false).withNoise(new Noise.Photon(gain, 0));
  }

  private static Settings withOffset(Settings settings, double offset) {
    Optional<Noise.Photon> photons = photons(settings);
    if (photons.isEmpty()) {
      throw new IllegalArgumentException(
          settings.photonNoise()
              ? "offset needs gain as well; leave both out to have them estimated"
              : NOT_PHOTONS);
    }
    return settings.withNoise(new Noise.Photon(photons.get().gain(), offset));
  }

  /** A record names the solver even if the user did not, so it must say when that is so. */
  private static Optional<Boolean> solverOnStacks(Settings settings) {
    boolean unnamed = settings.model() == Model.ADAPTIVE && !settings.solverOnStacks();
    return unnamed ? Optional.of(false) : Optional.empty();
  }

  private static Optional<Transfer> transfer(Settings settings) {
    return Optional.of(settings.transfer())
        .filter(transfer -> transfer != Transfer.AUTO || settings.model() != Model.L0L2);
  }

  private static Object noise(Settings settings) {
    if (settings.noise().orElse(null) instanceof Noise.Gaussian gaussian) {
      return gaussian.sigma();
    }
    return settings.photonNoise() || settings.noise().isPresent() ? POISSON : AUTO;
  }

  private static Optional<Noise.Photon> photons(Settings settings) {
    return settings.noise().filter(Noise.Photon.class::isInstance).map(Noise.Photon.class::cast);
  }
}
