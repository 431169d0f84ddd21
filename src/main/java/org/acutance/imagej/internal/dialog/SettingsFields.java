package org.acutance.imagej.internal.dialog;

import java.util.List;
import org.acutance.imagej.internal.dialog.Field.Item;
import org.acutance.imagej.internal.macro.Options;

/** The rows that several dialogs have below the blur. */
public final class SettingsFields {
  /** The switch that shows the advanced rows. It is no option of a macro. */
  static final String ADVANCED = "advanced";

  public static final String POINTS = "points";
  public static final String RESIDUAL = "residual";
  public static final String TABLE = "table";

  public static final List<Item> MODELS =
      List.of(
          new Item("adaptive", "Adaptive", "The best choice for most images."),
          new Item("sparse", "Sparse", "For points of light: beads, stars, single molecules."),
          new Item("l0l2", "L0-L2", "The published pixel model, for study."),
          new Item("wiener", "Wiener", "The classic linear filter: quick, with more ringing."),
          new Item("richardson-lucy", "Richardson-Lucy", "The classic iteration, for comparison."));

  /** Those that take an l0 term. */
  public static final List<Item> SOLVERS =
      List.of(
          new Item("gcnm", "GCNM"),
          new Item("pgm", "PGM"),
          new Item("zerofpr", "ZeroFPR"),
          new Item("gssn", "GSSN"),
          new Item("fista", "FISTA"),
          new Item("pure-newton", "Pure Newton"));

  public static final Field STRENGTH =
      Field.text("strength", "Strength", "1", "lower is sharper, higher smoother");

  public static final Field USE_ADVANCED = Field.toggle(ADVANCED, "Use advanced settings", false);

  public static final Field BOUNDARY =
      Field.oneOf(
          "boundary",
          "Borders",
          List.of(
              new Item("", "Unknown (real images)"),
              new Item("periodic", "Periodic (simulations)")));

  public static final Field TRANSFER =
      Field.oneOf(
          "transfer",
          "Transfer curve",
          List.of(
              new Item("", "Automatic"),
              new Item("linear", "Linear (scientific data)"),
              new Item("srgb", "sRGB (photographs)")));
  public static final Field DEPTH =
      Field.oneOf(
          "depth",
          "Result type",
          List.of(
              new Item("", "32-bit (RGB stays RGB)"),
              new Item("same", "Same as the source"),
              new Item("8", "8-bit"),
              new Item("16", "16-bit"),
              new Item("32", "32-bit")));

  private SettingsFields() {}

  /** The borders, the curve, the noise, the weights and when to stop. */
  public static List<Field> tuning() {
    return List.of(
        BOUNDARY,
        TRANSFER,
        Field.text("noise", "Noise", "auto", "a standard deviation, or poisson"),
        Field.text("gain", "Camera gain", "auto", "gray levels per photon")
            .when("noise", "poisson"),
        Field.text("offset", "Camera offset", "auto", "gray level in the dark")
            .when("noise", "poisson"),
        Field.text("mu0", "Weight mu0", "auto", "of the L0 term").when(SettingsFields::usesSolver),
        Field.text("mu2", "Weight mu2", "auto", "of the L2 term")
            .when(above -> above.get("model").contains("l0l2")),
        Field.text("tol", "Tolerance", "auto", "the residual to stop at"),
        Field.text("max-iterations", "Max. iterations", "auto", ""));
  }

  public static Field advanced(Field field) {
    return field.when(above -> above.has(ADVANCED));
  }

  public static boolean usesSolver(Options options) {
    return !List.of("wiener", "richardson-lucy").contains(options.get("model"));
  }
}
