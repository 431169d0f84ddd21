package org.acutance.options.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Lengths;
import org.acutance.linalg.internal.Require;

/**
 * Builds a PSF from text, keyed as the command line's flags without their dashes. Flags, macros and
 * reports share these keys, so none may ever change. Exactly one key of the first column is given.
 *
 * <pre>
 * gaussian   SIGMA[,SIGMA_Y[,SIGMA_Z]] in pixels; 2-D unless SIGMA_Z is given and above 0
 *              kernel-size       samples per blurred axis (default 2 ceil(3.5 sigma) + 1)
 *              focal-plane       a switch: use the PSF's central slice alone, plane by plane
 * disk       RADIUS in pixels
 * motion     LENGTH[,ANGLE] in pixels, and degrees counterclockwise from the x axis (default 0)
 * widefield  a switch
 *              na                numerical aperture
 *              wavelength        of the emission, in nanometres
 *              refractive-index  of the immersion (default: air, water or oil, judged by the NA)
 *              voxel-size        XY[,Z] in micrometres, in place of the image's calibration
 *              focal-plane       as above
 * confocal   a switch; takes the keys of widefield, and
 *              excitation        wavelength in nanometres (default: that of the emission)
 *              pinhole           diameter in Airy units (default 1)
 * psf        FILE, or one file per channel joined by {@link #FILE_SEPARATOR}
 *              clean-bead        a switch: remove the background and centre the bead
 *              focal-plane       as above
 * </pre>
 *
 * <p>A switch is on if its value is empty or {@code true}, and off if it is {@code false}. Numbers
 * may be given per channel, joined by slashes: {@code 1.2/1.6/2.0}, or {@code 1,1,3/1.2,1.2,4}.
 */
public final class PsfOptions {
  /** The keys that choose a kind of PSF. */
  public static final List<String> KINDS =
      List.of("gaussian", "disk", "motion", "widefield", "confocal", "psf");

  /** The keys that take no value. */
  public static final List<String> SWITCHES =
      List.of("widefield", "confocal", "clean-bead", "focal-plane");

  /** Every key. */
  public static final List<String> KEYS =
      List.of(
          "gaussian",
          "kernel-size",
          "disk",
          "motion",
          "widefield",
          "confocal",
          "na",
          "wavelength",
          "refractive-index",
          "excitation",
          "pinhole",
          "voxel-size",
          "psf",
          "clean-bead",
          "focal-plane");

  /** Joins the names of several PSF files. File names hold every other character. */
  public static final String FILE_SEPARATOR = "\n";

  private final Map<String, String> options;

  private PsfOptions(Map<String, String> options) {
    this.options = options;
  }

  /**
   * The PSF that the options describe. Keys other than {@link #KEYS} are ignored.
   *
   * @param loader opens a file that {@code psf} names
   * @throws IllegalArgumentException with a message for the user, if the options are wrong
   */
  public static Psf parse(
      Map<String, String> options, Function<String, ? extends ImageSource> loader) {
    PsfOptions given = new PsfOptions(options);
    String kind = given.kind();
    Psf psf = Psfs.perChannel(kind.equals("psf") ? given.files(loader) : given.models(kind));
    return given.has("focal-plane") ? focalPlaneOf(psf) : psf;
  }

  /** How many channels the numbers are given for. */
  public static int channelsOf(Map<String, String> options) {
    return new PsfOptions(options).channels();
  }

  /** The voxel that {@code voxel-size} states, if it is given. */
  public static Optional<Calibration> voxelOf(Map<String, String> options) {
    PsfOptions given = new PsfOptions(options);
    return given.has("voxel-size") ? Optional.of(given.voxel(0)) : Optional.empty();
  }

  /** The keys that may go with a kind of PSF. */
  public static List<String> keysOf(String kind) {
    return switch (kind) {
      case "gaussian" -> List.of("kernel-size", "focal-plane");
      case "widefield" ->
          List.of("na", "wavelength", "refractive-index", "voxel-size", "focal-plane");
      case "confocal" ->
          List.of(
              "na",
              "wavelength",
              "refractive-index",
              "excitation",
              "pinhole",
              "voxel-size",
              "focal-plane");
      case "psf" -> List.of("clean-bead", "focal-plane");
      default -> List.of();
    };
  }

  private String kind() {
    List<String> kinds = KINDS.stream().filter(this::has).toList();
    if (kinds.isEmpty()) {
      throw new IllegalArgumentException(
          "say what the blur is, with one of " + String.join(", ", KINDS));
    }
    if (kinds.size() > 1) {
      throw new IllegalArgumentException("give one blur, not " + String.join(" and ", kinds));
    }
    String kind = kinds.get(0);
    for (String key : KEYS) {
      if (has(key) && !key.equals(kind) && !keysOf(kind).contains(key)) {
        List<String> owners = KINDS.stream().filter(k -> keysOf(k).contains(key)).toList();
        throw new IllegalArgumentException(
            key + " goes with " + String.join(" or ", owners) + ", not with " + kind);
      }
    }
    return kind;
  }

  private List<Psf> files(Function<String, ? extends ImageSource> loader) {
    List<Psf> psfs = new ArrayList<>();
    for (String file : text("psf").split(FILE_SEPARATOR, -1)) {
      if (file.isBlank()) {
        throw new IllegalArgumentException("psf needs the name of a file");
      }
      ImageSource image = loader.apply(file);
      try {
        psfs.add(has("clean-bead") ? Psfs.bead(image) : Psfs.measured(image));
      } catch (IllegalArgumentException e) {
        throw new IllegalArgumentException(file + ": " + e.getMessage(), e);
      }
    }
    return psfs;
  }

  private static Psf focalPlaneOf(Psf psf) {
    return (target, channel, notices) -> {
      Image whole = psf.sample(onePlaneOf(target), channel, notices);
      Region plane = Region.plane(whole.info().grid(), whole.info().grid().depth() / 2);
      return Image.of(plane.grid(), whole.read(0, 0, plane));
    };
  }

  private static ImageInfo onePlaneOf(ImageInfo image) {
    return image.toBuilder().grid(Region.plane(image.grid(), 0).grid()).build();
  }

  private List<Psf> models(String kind) {
    return IntStream.range(0, channels()).mapToObj(channel -> model(kind, channel)).toList();
  }

  private Psf model(String kind, int channel) {
    return switch (kind) {
      case "gaussian" -> gaussian(channel);
      case "disk" -> Psfs.disk(number("disk", channel));
      case "motion" -> {
        double[] motion = numbers("motion", channel, 2, "LENGTH[,ANGLE]");
        yield Psfs.motion(motion[0], motion.length > 1 ? motion[1] : 0);
      }
      default -> {
        Psf psf = microscope(kind, channel);
        yield has("voxel-size") ? onVoxels(psf, channel) : psf;
      }
    };
  }

  private Psf microscope(String kind, int channel) {
    if (!has("na") || !has("wavelength")) {
      throw new IllegalArgumentException(
          kind + " needs na, the numerical aperture, and wavelength, the emission in nanometres");
    }
    double na = number("na", channel);
    double wavelength = number("wavelength", channel);
    double index = numberOr(usualImmersion(na), "refractive-index", channel);
    Psf psf =
        kind.equals("widefield")
            ? Psfs.widefield(na, wavelength, index)
            : Psfs.confocal(
                na,
                wavelength,
                index,
                numberOr(wavelength, "excitation", channel),
                numberOr(1, "pinhole", channel));
    boolean guessed = !has("refractive-index");
    return (target, ofChannel, notices) -> {
      Image sampled = psf.sample(target, ofChannel, notices);
      // The focal plane is the same in any medium.
      if (guessed && sampled.info().grid().depth() > 1) {
        notices.accept("refractive-index was not given, and is taken as " + index + " from the NA");
      }
      return sampled;
    };
  }

  /** The refractive index of air, water or oil. */
  private static double usualImmersion(double na) {
    if (na < 1) {
      return 1;
    }
    return na < 1.25 ? 1.333 : 1.515;
  }

  private Calibration voxel(int channel) {
    double[] size = numbers("voxel-size", channel, 2, "XY[,Z] in micrometres");
    double side = Require.positive("voxel-size", size[0]);
    double depth = Require.positive("voxel-size", size[size.length - 1]);
    return new Calibration(side, side, depth, Lengths.MICROMETRE);
  }

  private Psf onVoxels(Psf psf, int channel) {
    Calibration voxel = voxel(channel);
    boolean flat = numbers("voxel-size", channel, 2, "XY[,Z]").length == 1;
    return (target, ofChannel, notices) -> {
      if (flat && target.grid().depth() > 1) {
        throw new IllegalArgumentException(
            "voxel-size must be XY,Z for a stack: the pixel size and the step between slices");
      }
      return psf.sample(target.toBuilder().calibration(voxel).build(), ofChannel, notices);
    };
  }

  private Psf gaussian(int channel) {
    double[] sigma = numbers("gaussian", channel, 3, "SIGMA[,SIGMA_Y[,SIGMA_Z]]");
    double y = sigma.length > 1 ? sigma[1] : sigma[0];
    double z = sigma.length > 2 ? sigma[2] : 0;
    if (!has("kernel-size")) {
      return Psfs.gaussian(sigma[0], y, z);
    }
    double size = number("kernel-size", channel);
    if (size != (int) size) {
      throw new IllegalArgumentException("kernel-size must be a whole number, not " + size);
    }
    return Psfs.gaussian(sigma[0], y, z, (int) size);
  }

  /** The number of channels that values are given for. */
  private int channels() {
    List<String> listed = new ArrayList<>(KEYS);
    listed.removeIf(key -> !has(key) || perChannel(key).length == 1);
    int channels = listed.isEmpty() ? 1 : perChannel(listed.get(0)).length;
    for (String key : listed) {
      if (perChannel(key).length != channels) {
        throw new IllegalArgumentException(
            listed.get(0) + " and " + key + " are given for different numbers of channels");
      }
    }
    return channels;
  }

  private double numberOr(double fallback, String key, int channel) {
    return has(key) ? number(key, channel) : fallback;
  }

  private double number(String key, int channel) {
    return numbers(key, channel, 1, "a number")[0];
  }

  private double[] numbers(String key, int channel, int most, String form) {
    String[] channels = perChannel(key);
    String[] parts = channels[channels.length == 1 ? 0 : channel].split(",", -1);
    String complaint = key + " must be " + form + ", not '" + text(key) + "'";
    if (parts.length > most) {
      throw new IllegalArgumentException(complaint);
    }
    try {
      // Unlike parseDouble, BigDecimal refuses NaN, 0x1p3 and 2d.
      return Arrays.stream(parts)
          .mapToDouble(p -> new BigDecimal(p.strip()).doubleValue())
          .toArray();
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(complaint, e);
    }
  }

  private String[] perChannel(String key) {
    return text(key).split("/", -1);
  }

  private String text(String key) {
    return options.getOrDefault(key, "");
  }

  private boolean has(String key) {
    if (!options.containsKey(key) || !SWITCHES.contains(key)) {
      return options.containsKey(key);
    }
    String value = text(key);
    if (!List.of("", "true", "false").contains(value)) {
      throw new IllegalArgumentException(key + " must be true or false, not '" + value + "'");
    }
    return !value.equals("false");
  }
}
