package org.acutance.options.internal;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Noise;
import org.acutance.optim.Solvers;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;

/**
 * Settings as text, keyed as the command line's flags without their dashes. Flags, macro keys and
 * reports all pass through here, so they mean the same in every locale.
 *
 * <p>{@code noise} is {@code auto}, a standard deviation, or {@code poisson}. Photon noise is
 * estimated from the image, unless {@code gain} (and {@code offset}, 0 by default) state it.
 */
public final class SettingsOptions {
  /** Every key, in the order that {@link #format} writes them. */
  public static final List<String> KEYS =
      List.of(
          "model",
          "solver",
          "boundary",
          "strength",
          "noise",
          "gain",
          "offset",
          "mu0",
          "mu2",
          "scale",
          "tol",
          "max-iterations",
          "tile");

  private static final String AUTO = "auto";
  private static final String POISSON = "poisson";

  private SettingsOptions() {}

  /** Whether a model has an l2 term for {@code mu2} to weigh. */
  public static boolean takesMu2(Model model) {
    return model == Model.L0L2 || model == Model.SPARSE;
  }

  /**
   * The settings that the options state. A key that is absent, blank or {@code auto} keeps its
   * default, and keys not in {@link #KEYS} are ignored.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static Settings parse(Map<String, String> options) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String key : KEYS) {
      String value = options.getOrDefault(key, "").strip();
      if (!value.isEmpty() && !value.equalsIgnoreCase(AUTO)) {
        given.put(key, value);
      }
    }
    Settings settings = withNoise(Settings.defaults(), given);
    for (Map.Entry<String, String> option : given.entrySet()) {
      settings = with(settings, option.getKey(), option.getValue());
    }
    return settings;
  }

  /** The options that {@link #parse} turns back into these settings. Unset ones are left out. */
  public static Map<String, String> format(Settings settings) {
    Map<String, String> options = new LinkedHashMap<>();
    options.put("model", Labels.of(settings.model()));
    options.put("solver", settings.solver().name());
    options.put("boundary", Labels.of(settings.boundary()));
    options.put("strength", text(settings.strength()));
    options.put("noise", settings.photonNoise() ? POISSON : AUTO);
    Noise noise = settings.noise().orElse(null);
    if (noise instanceof Noise.Gaussian gaussian) {
      options.put("noise", text(gaussian.sigma()));
    } else if (noise instanceof Noise.Photon photon) {
      options.put("noise", POISSON);
      options.put("gain", text(photon.gain()));
      options.put("offset", text(photon.offset()));
    }
    settings.mu0().ifPresent(value -> options.put("mu0", text(value)));
    settings.mu2().ifPresent(value -> options.put("mu2", text(value)));
    settings.scale().ifPresent(value -> options.put("scale", text(value)));
    settings.tolerance().ifPresent(value -> options.put("tol", text(value)));
    settings.maxIterations().ifPresent(value -> options.put("max-iterations", value.toString()));
    settings.tile().ifPresent(value -> options.put("tile", value.toString()));
    return options;
  }

  /** A short text that reads back as exactly this finite number: 0.005, 255 or 1e-12. */
  public static String text(double number) {
    BigDecimal decimal = BigDecimal.valueOf(number).stripTrailingZeros();
    double size = Math.abs(number);
    return size >= 1e-6 && size < 1e12
        ? decimal.toPlainString()
        : decimal.toString().replace("E+", "e").replace('E', 'e');
  }

  private static Settings with(Settings settings, String key, String value) {
    return switch (key) {
      case "model" -> settings.withModel(Labels.parse(Model.class, key, value));
      case "solver" -> settings.withSolver(Solvers.named(value.toLowerCase(Locale.ROOT)));
      case "boundary" -> settings.withBoundary(Labels.parse(Boundary.class, key, value));
      case "strength" -> settings.withStrength(number(key, value));
      case "mu0" -> settings.withMu0(number(key, value));
      case "mu2" -> settings.withMu2(number(key, value));
      case "scale" -> settings.withScale(number(key, value));
      case "tol" -> settings.withTolerance(number(key, value));
      case "max-iterations" -> settings.withMaxIterations(wholeNumber(key, value));
      case "tile" -> settings.withTile(wholeNumber(key, value));
      default -> settings; // The three noise keys are read together.
    };
  }

  private static Settings withNoise(Settings settings, Map<String, String> given) {
    String noise = given.get("noise");
    String gain = given.get("gain");
    String offset = given.get("offset");
    boolean poisson = POISSON.equalsIgnoreCase(noise);
    if (gain != null && poisson) {
      return settings.withNoise(
          new Noise.Photon(number("gain", gain), offset == null ? 0 : number("offset", offset)));
    }
    if (gain != null || offset != null) {
      throw new IllegalArgumentException(
          poisson
              ? "offset needs gain as well; leave both out to have them estimated"
              : "gain and offset describe photon noise: set noise to poisson");
    }
    if (noise == null || poisson) {
      return settings.withPhotonNoise(poisson);
    }
    return settings.withNoise(
        new Noise.Gaussian(decimal("noise", noise, "auto, poisson or a number").doubleValue()));
  }

  private static double number(String key, String value) {
    return decimal(key, value, "a number").doubleValue();
  }

  private static int wholeNumber(String key, String value) {
    try {
      return decimal(key, value, "a whole number").intValueExact();
    } catch (ArithmeticException e) {
      throw new IllegalArgumentException(
          key + " must be a whole number below 2^31, not '" + value + "'", e);
    }
  }

  /** Unlike {@link Double#parseDouble}, this refuses "NaN", "1d" and "0x1p3". */
  private static BigDecimal decimal(String key, String value, String expected) {
    try {
      return new BigDecimal(value);
    } catch (NumberFormatException e) {
      String hint = value.matches("-?\\d+,\\d+") ? " (the decimal mark is a point)" : "";
      throw new IllegalArgumentException(
          key + " must be " + expected + ", not '" + value + "'" + hint, e);
    }
  }
}
