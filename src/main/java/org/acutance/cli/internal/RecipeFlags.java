package org.acutance.cli.internal;

import static org.acutance.cli.internal.Flags.choice;
import static org.acutance.cli.internal.Flags.toggle;
import static org.acutance.cli.internal.Flags.value;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.batch.internal.Recipe;
import org.acutance.batch.internal.SettingsFile;
import org.acutance.batch.internal.StoredRun;
import org.acutance.imaging.Boundary;
import org.acutance.io.internal.OutputFormat;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.acutance.options.internal.Labels;
import org.acutance.options.internal.UsageException;
import org.acutance.restore.Model;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The flags that state a {@link Recipe}. Each is named as its key. */
final class RecipeFlags {
  static final List<String> FORMATS = List.of("tif", "png", "jpg", "pgm", "ppm", "bmp");

  private RecipeFlags() {}

  static void addBlur(CommandSpec spec) {
    Flags.section(
        spec,
        "The blur (give one; join numbers by / for one per channel, as in 1.2/1.6/2):",
        value("gaussian", "SIGMA[,Y[,Z]]", "A Gaussian, in pixels. With a Z it is 3-D."),
        value("disk", "RADIUS", "A defocus disk, in pixels."),
        value("motion", "LENGTH[,ANGLE]", "Straight motion, in pixels and degrees anticlockwise."),
        toggle("widefield", "A widefield microscope. Needs --na and --wavelength."),
        toggle("confocal", "A confocal microscope. Needs --na and --wavelength."),
        Flags.builder("psf", "FILE", "An image of the PSF. Repeat it for one per channel.")
            .type(File[].class)
            .arity("1")
            .build());
    Flags.section(
        spec,
        "Details of the blur:",
        value("kernel-size", "N", "Cut the Gaussian to N samples a side."),
        value("na", "X", "The numerical aperture."),
        value("wavelength", "NM", "The wavelength of the emission, in nanometres."),
        value("refractive-index", "X", "Of the immersion (default: air, water or oil, by the NA)."),
        value("excitation", "NM", "Confocal: the exciting wavelength (default: the emission's)."),
        value("pinhole", "AIRY", "Confocal: the pinhole's diameter in Airy units (default 1)."),
        value("voxel-size", "XY[,Z]", "In micrometres, in place of the image's calibration."),
        toggle("clean-bead", "Remove the background of the --psf image, and centre its bead."),
        toggle("focal-plane", "Use only the central slice of a 3-D PSF."));
  }

  static void addRestoration(CommandSpec spec) {
    List<String> solvers = new ArrayList<>();
    for (Solver solver : Solvers.all()) {
      solvers.add(solver.name());
    }
    Flags.section(
        spec,
        "The restoration:",
        choice(
            "model",
            "MODEL",
            Labels.all(Model.class),
            "What the scene is like (default adaptive; sparse for stars and beads)."),
        value("strength", "X", "Above 1 is smoother, below 1 sharper and noisier (default 1)."),
        value("noise", "SIGMA|poisson", "The noise, in the image's units (default: estimated)."),
        value("gain", "X", "With --noise poisson: image units per photon (default: estimated)."),
        value("offset", "X", "With --gain: the value of a dark pixel (default 0)."),
        boundary(),
        Flags.file(
            "settings", "REPORT", "Repeat the run of an earlier report. Other flags override it."));
    Flags.section(
        spec,
        "The solver:",
        choice("solver", "SOLVER", solvers, "The method (default gcnm)."),
        value("mu0", "X", "The weight of the l0 term."),
        value("mu2", "X", "The weight of the l2 term of l0l2 and sparse."),
        value("scale", "X", "What intensities are divided by before solving."),
        value("tol", "X", "The residual at which the solver stops."),
        value("max-iterations", "N", "The iteration limit, or Richardson-Lucy's iterations."),
        value("tile", "N", "Work in tiles of N pixels a side (default: if memory is short)."),
        Flags.threads());
  }

  static OptionSpec boundary() {
    return choice(
        "boundary",
        "KIND",
        Labels.all(Boundary.class),
        "What lies beyond the frame (default unknown).");
  }

  static OptionSpec depth() {
    return choice(
        "depth",
        "BITS",
        Recipe.DEPTHS,
        "The output's depth (default: 32-bit float in TIFF, else the same as the input).");
  }

  static OptionSpec peak() {
    return value("peak", "X", "The peak for PSNR (default: 255 for 8 bits, else the reference's).");
  }

  /** The extension that {@code --format} names, or null. */
  static @Nullable String format(@Nullable String text) {
    if (text != null
        && (!text.matches("[A-Za-z0-9]+") || OutputFormat.find(Path.of("." + text)).isEmpty())) {
      throw new UsageException("unknown format '" + text + "': choose from " + FORMATS);
    }
    return text;
  }

  /** The report that {@code --settings} names, with the given flags laid over it. */
  static StoredRun read(Arguments arguments) {
    Path file = arguments.path("settings");
    StoredRun stored = file == null ? StoredRun.NONE : SettingsFile.read(file);
    return stored.with(arguments.texts(Recipe.KEYS), arguments.operands());
  }
}
