package org.acutance.options.internal;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.internal.Optics;
import org.acutance.options.internal.PsfOptions.Channel;
import org.acutance.restore.BlurEstimate.Shape;

/**
 * A kind of blur. A line in {@link #ALL} gives it a flag, help, a macro key and a place in reports.
 *
 * @param flag the option that chooses it
 * @param details the other options that may go with it
 * @param maker builds the PSF of one channel
 */
public record PsfFamily(Option<?> flag, List<Option<?>> details, Function<Channel, Psf> maker) {
  private static final Option<PerChannel> KERNEL_SIZE =
      Option.perChannel("kernel-size", "N", "Cut the Gaussian to N samples a side.");
  static final Option<PerChannel> NA = Option.perChannel("na", "X", "The numerical aperture.");
  private static final Option<PerChannel> WAVELENGTH =
      Option.perChannel("wavelength", "NM", "The wavelength of the emission, in nanometres.");
  private static final Option<PerChannel> INDEX =
      Option.perChannel(
          "refractive-index", "X", "Of the immersion (default: air, water or oil, by the NA).");
  private static final Option<PerChannel> EXCITATION =
      Option.perChannel(
          "excitation", "NM", "Confocal: the exciting wavelength (default: the emission's).");
  private static final Option<PerChannel> PINHOLE =
      Option.perChannel(
          "pinhole", "AIRY", "Confocal: the pinhole's diameter in Airy units (default 1).");
  static final Option<PerChannel> EFFECTIVE_NA =
      Option.perChannel("effective-na", "X", "The part of the aperture that the light fills.");
  static final Option<PerChannel> ABERRATION =
      Option.perChannel("aberration", "WAVES", "The spherical aberration (default 0).");
  static final Option<PerChannel> VOXEL_SIZE =
      Option.perChannel(
          "voxel-size",
          "XY[,Z]",
          2,
          "XY[,Z] in micrometres",
          "In micrometres, in place of the image's calibration.");
  private static final Option<Boolean> CLEAN_BEAD =
      Option.toggle("clean-bead", "Remove the background of the --psf image, and centre its bead.");
  static final Option<Boolean> FOCAL_PLANE =
      Option.toggle("focal-plane", "Use only the central slice of a 3-D PSF.");

  /** The details of all families, in the order of the help and of reports. */
  public static final List<Option<?>> DETAILS =
      List.of(
          KERNEL_SIZE,
          NA,
          WAVELENGTH,
          INDEX,
          EXCITATION,
          PINHOLE,
          EFFECTIVE_NA,
          ABERRATION,
          VOXEL_SIZE,
          CLEAN_BEAD,
          FOCAL_PLANE);

  /** The names of measured PSFs: one, or one for each channel. */
  public static final Option<String> FILE =
      new Option<>(
          "psf",
          Option.Kind.FILES,
          "FILE",
          "An image of the PSF. Repeat it for one per channel.",
          List.of(),
          name -> name);

  /** Stands in place of a blur, or has a microscope's optics fitted. */
  public static final Option<Shape> ESTIMATE =
      new Option<>(
          "estimate",
          Option.Kind.OPTIONAL_CHOICE,
          "SHAPE",
          "Find the blur from the picture; with a microscope, fit its optics to the stack.",
          Labels.all(Shape.class),
          text -> text.isEmpty() ? Shape.AUTO : Labels.parse(Shape.class, "estimate", text));

  /** The blur of a run that names no other. It is known only once there is an image. */
  static final PsfFamily UNKNOWN =
      new PsfFamily(
          ESTIMATE,
          List.of(),
          given -> {
            throw new IllegalStateException("the blur has yet to be estimated");
          });

  static final List<PsfFamily> ALL =
      List.of(
          new PsfFamily(
              Option.perChannel(
                  "gaussian",
                  "SIGMA[,Y[,Z]]",
                  3,
                  "SIGMA[,SIGMA_Y[,SIGMA_Z]]",
                  "A Gaussian, in pixels. With a Z it is 3-D."),
              List.of(KERNEL_SIZE, FOCAL_PLANE),
              PsfFamily::gaussian),
          new PsfFamily(
              Option.perChannel("disk", "RADIUS", "A defocus disk, in pixels."),
              List.of(),
              given -> Psfs.disk(given.parameter(0, 0))),
          new PsfFamily(
              Option.perChannel(
                  "motion",
                  "LENGTH[,ANGLE]",
                  2,
                  "LENGTH[,ANGLE]",
                  "Straight motion, in pixels and degrees anticlockwise."),
              List.of(),
              given -> Psfs.motion(given.parameter(0, 0), given.parameter(1, 0))),
          new PsfFamily(
              Option.toggle(
                  "widefield", "A widefield microscope, with the optics of the file or of flags."),
              List.of(NA, WAVELENGTH, INDEX, EFFECTIVE_NA, ABERRATION, VOXEL_SIZE, FOCAL_PLANE),
              given -> microscope(given, false)),
          new PsfFamily(
              Option.toggle("confocal", "A confocal microscope, likewise."),
              List.of(
                  NA,
                  WAVELENGTH,
                  INDEX,
                  EXCITATION,
                  PINHOLE,
                  EFFECTIVE_NA,
                  ABERRATION,
                  VOXEL_SIZE,
                  FOCAL_PLANE),
              given -> microscope(given, true)),
          new PsfFamily(FILE, List.of(VOXEL_SIZE, CLEAN_BEAD, FOCAL_PLANE), PsfFamily::measured));

  /** The options that each choose a family. */
  public static List<Option<?>> flags() {
    return ALL.stream().<Option<?>>map(PsfFamily::flag).toList();
  }

  String name() {
    return flag.key();
  }

  /** Whether its size is a length, so that it can only be sampled on voxels of a known size. */
  boolean isOptical() {
    return details.contains(NA);
  }

  private static Psf gaussian(Channel given) {
    double x = given.parameter(0, 0);
    double y = given.parameter(1, x);
    double z = given.parameter(2, 0);
    if (!given.has(KERNEL_SIZE)) {
      return Psfs.gaussian(x, y, z);
    }
    double size = given.number(KERNEL_SIZE, 0);
    if (size != (int) size) {
      throw new IllegalArgumentException("kernel-size must be a whole number, not " + size);
    }
    return Psfs.gaussian(x, y, z, (int) size);
  }

  private static Psf microscope(Channel given, boolean confocal) {
    Map<Optics.Quantity, List<Double>> flags = new HashMap<>();
    for (Option<PerChannel> detail : List.of(NA, WAVELENGTH, INDEX, EXCITATION, PINHOLE)) {
      if (given.has(detail)) {
        flags.put(Optics.Quantity.keyed(detail.key()), List.of(given.number(detail, 0)));
      }
    }
    return new Microscope(
        given.family(),
        confocal,
        new Optics(flags),
        given.number(EFFECTIVE_NA, Double.NaN),
        given.number(ABERRATION, 0));
  }

  private static Psf measured(Channel given) {
    ImageSource image = given.image();
    try {
      return given.has(CLEAN_BEAD) ? Psfs.bead(image) : Psfs.measured(image);
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(given.file() + ": " + e.getMessage(), e);
    }
  }
}
