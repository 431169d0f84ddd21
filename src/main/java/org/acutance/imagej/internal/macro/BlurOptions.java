package org.acutance.imagej.internal.macro;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imagej.internal.pixels.SampledPsf;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.internal.Optics;
import org.acutance.io.ImageFiles;
import org.acutance.options.internal.MalformedValueException;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.PsfFamily;
import org.acutance.options.internal.PsfOptions;

/**
 * The blur in a macro. It is spelt either as the dialog records it, {@code blur=Motion length=9
 * angle=30}, or as the command line's flags, {@code motion=9,30}.
 */
public final class BlurOptions {
  public static final List<String> KEYS =
      Stream.concat(
              Stream.of("blur", "sigma", "radius", "length", "angle"),
              Option.keys(PsfOptions.ALL).stream())
          .toList();

  /** What a dialog first offers, and what a macro gets for a key that it leaves out. */
  public static final Map<String, String> DEFAULTS =
      Map.of(
          "sigma",
          "1.6",
          "radius",
          "3",
          "length",
          "9",
          "na",
          "1.4",
          "wavelength",
          "520",
          "voxel-size",
          "0.065,0.2");

  /** The kind of PSF that each of the dialog's own keys belongs to. */
  private static final Map<String, String> OWNERS =
      Map.of("sigma", "gaussian", "radius", "disk", "length", "motion", "angle", "motion");

  private static final Map<String, String> FORMS =
      Map.of(
          "gaussian", "sigma must be a number such as 1.6, or x,y,z",
          "disk", "radius must be a number such as 2.5",
          "motion", "length and angle must each be a number");

  private static final List<String> FAMILIES =
      Option.keys(
          Stream.concat(PsfFamily.flags().stream(), Stream.of(PsfFamily.ESTIMATE)).toList());

  private final Options options;
  private final Consumer<String> notices;
  private final String blur;

  public BlurOptions(Options options, Consumer<String> notices) {
    this.options = options;
    this.notices = notices;
    blur = options.get("blur").toLowerCase(Locale.ROOT);
  }

  public SampledPsf sample(ImageInfo target) {
    PsfOptions parsed = parse(flags(Optics.of(target)));
    SampledPsf sampled = SampledPsf.of(parsed.psf(this::load), target, notices);
    if (parsed.isOptical() && !options.has("na") && !Optics.of(target).values().isEmpty()) {
      notices.accept("optics: " + parsed.describeOptics(target));
    }
    return sampled;
  }

  /** Parses the {@link #flags}, and names a bad value by the key that the user wrote. */
  public PsfOptions parse(Options flags) {
    try {
      return PsfOptions.parse(flags.given());
    } catch (MalformedValueException e) {
      String form = FORMS.get(e.key());
      if (form == null || options.has(e.key())) {
        throw e;
      }
      throw new IllegalArgumentException(form + ", not '" + flags.get(e.key()) + "'", e);
    }
  }

  /** What is in doubt if a pair such as 1,6 may be meant as 1.6. */
  public static Optional<String> doubt(Options options) {
    for (String key : List.of("sigma", "voxel-size")) {
      for (String value : options.get(key).split("/", -1)) {
        if (value.strip().matches("\\d+,\\d+")) {
          return Optional.of(
              "%s %s is two numbers, since the decimal mark is a point: write %s for one, or %s.0 for two"
                  .formatted(key, value, value.replace(',', '.'), value.replace(",", ".0,")));
        }
      }
    }
    return Optional.empty();
  }

  /** The open image with this title, or else the file of this name. */
  public static ImageSource imageOrFile(String name) {
    ImagePlus open = WindowManager.getImage(name);
    if (open == null && !Files.exists(Path.of(name))) {
      throw new IllegalArgumentException("no open image and no file is named '" + name + "'");
    }
    return open == null ? ImageFiles.read(Path.of(name)) : new PixelSource(open);
  }

  /** The same blur in the keys of {@link PsfOptions}, for an image that states some optics. */
  public Options flags(Optics stated) {
    doubt(options).ifPresent(notices);
    String kind = kind();
    for (Map.Entry<String, String> owner : OWNERS.entrySet()) {
      if (options.has(owner.getKey()) && (!kind.equals(owner.getValue()) || options.has(kind))) {
        throw new IllegalArgumentException(
            owner.getKey() + " does not go with " + (options.has(kind) ? "" : "blur=") + kind);
      }
    }
    Options flags = options.only(Option.keys(PsfOptions.ALL));
    switch (kind) {
      case "gaussian" -> flags.putIfAbsent(kind, () -> orDefault("sigma"));
      case "disk" -> flags.putIfAbsent(kind, () -> orDefault("radius"));
      case "motion" -> flags.putIfAbsent(kind, this::motion);
      case "psf" -> {
        if (options.get(kind).isBlank()) {
          throw new IllegalArgumentException(
              "no PSF is chosen: "
                  + (blur.equals("image") ? "open its image first" : "name its file"));
        }
      }
      case "widefield", "confocal" -> {
        flags.putIfAbsent(kind, () -> "");
        for (Optics.Quantity needed : List.of(Optics.Quantity.APERTURE, Optics.Quantity.EMISSION)) {
          if (!stated.values().containsKey(needed)) {
            flags.putIfAbsent(needed.key(), () -> orDefault(needed.key()));
          }
        }
      }
      default -> flags.putIfAbsent(kind, () -> "");
    }
    return flags;
  }

  private String kind() {
    if (blur.isEmpty()) {
      return Stream.concat(
              FAMILIES.stream().filter(k -> options.has(k) && !options.get(k).equals("false")),
              OWNERS.keySet().stream().sorted().filter(options::has).map(OWNERS::get))
          .findFirst()
          .orElse("gaussian");
    }
    if (blur.equals("image") || blur.equals("file")) {
      return "psf";
    }
    if (!FAMILIES.contains(blur)) {
      throw new IllegalArgumentException(
          "unknown blur '"
              + options.get("blur")
              + "': choose from Gaussian, Disk, Motion, Widefield, Confocal, Image, File and Estimate");
    }
    return blur;
  }

  private String motion() {
    String[] lengths = orDefault("length").split("/", -1);
    String[] angles = (options.has("angle") ? options.get("angle") : "0").split("/", -1);
    if (lengths.length > 1 && angles.length > 1 && lengths.length != angles.length) {
      throw new IllegalArgumentException(
          "length and angle are given for different numbers of channels");
    }
    List<String> channels = new ArrayList<>();
    for (int i = 0; i < Math.max(lengths.length, angles.length); i++) {
      channels.add(lengths[i % lengths.length] + "," + angles[i % angles.length]);
    }
    return String.join("/", channels);
  }

  public String orDefault(String key) {
    if (options.has(key)) {
      return options.get(key);
    }
    String value = DEFAULTS.getOrDefault(key, "");
    notices.accept(key + " was not given, and is taken as " + value);
    return value;
  }

  public ImageSource load(String name) {
    return blur.equals("file") ? ImageFiles.read(Path.of(name)) : imageOrFile(name);
  }
}
