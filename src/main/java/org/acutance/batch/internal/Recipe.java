package org.acutance.batch.internal;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.OutputFormat;
import org.acutance.linalg.internal.Require;
import org.acutance.options.internal.Labels;
import org.acutance.options.internal.PsfOptions;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Reference;
import org.acutance.restore.Settings;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the bytes of an output: the blur, the settings and the depth. It is made from
 * text, keyed as the flags without their dashes, and {@link #options} makes the same recipe again,
 * in a later run or on another machine.
 */
public final class Recipe {
  public static final List<String> DEPTHS = List.of("same", "8", "16", "32");

  /** Every key. */
  public static final List<String> KEYS = allKeys();

  private final Map<String, String> options = new LinkedHashMap<>();
  private final List<Path> files = new ArrayList<>();
  private final List<String> notices = new ArrayList<>();
  private final Settings settings;
  private final Psf psf;
  private final @Nullable Double peak;

  private Recipe(Map<String, String> given) {
    settings = UsageException.checking(() -> SettingsOptions.parse(given));
    peak = given.containsKey("peak") ? positive("peak", given.get("peak")) : null;
    if (!DEPTHS.contains(given.getOrDefault("depth", "same"))) {
      throw new UsageException("unknown depth '" + given.get("depth") + "': choose from " + DEPTHS);
    }
    psf = parsePsf(given, files, notices);
    Map<String, String> resolved = new HashMap<>(given);
    resolved.keySet().removeAll(SettingsOptions.KEYS);
    resolved.putAll(SettingsOptions.format(settings));
    for (String key : KEYS) {
      if (resolved.containsKey(key)) {
        options.put(key, resolved.get(key));
      }
    }
  }

  /**
   * Checks the options, and reads the PSF files that they name.
   *
   * @throws UsageException if the options are wrong
   */
  public static Recipe of(Map<String, String> options) {
    return new Recipe(options);
  }

  /** The options, with the defaults of the settings filled in. */
  public Map<String, String> options() {
    return Collections.unmodifiableMap(options);
  }

  /** The options, with files named so that a process in any folder finds them. */
  public Map<String, String> portableOptions() {
    Map<String, String> portable = new LinkedHashMap<>(options);
    List<String> names = files.stream().map(file -> file.toAbsolutePath().toString()).toList();
    portable.replace("psf", String.join(PsfOptions.FILE_SEPARATOR, names));
    return portable;
  }

  public Settings settings() {
    return settings;
  }

  public Psf psf() {
    return psf;
  }

  /** The PSF's files. */
  public List<Path> files() {
    return Collections.unmodifiableList(files);
  }

  /** What the user should know: how the PSF's files were read, and options without effect. */
  public List<String> notices() {
    List<String> all = new ArrayList<>(notices);
    String model = Labels.of(settings.model());
    if (settings.mu2().isPresent() && !SettingsOptions.takesMu2(settings.model())) {
      all.add("mu2 has no effect on the " + model + " model; it belongs to l0l2 and sparse");
    }
    if (settings.mu0().isPresent() && !settings.model().usesSolver()) {
      all.add("mu0 has no effect on the " + model + " model");
    }
    return all;
  }

  /** How the result for an input is stored in a file of this name. */
  public ImageInfo outputInfo(ImageInfo input, Path output) {
    SampleType own = input.sampleType();
    SampleType type =
        switch (options.getOrDefault("depth", "")) {
          case "same" -> own;
          case "8" -> SampleType.UINT8;
          case "16" -> SampleType.UINT16;
          case "32" -> SampleType.FLOAT32;
          default -> ImageFiles.defaultSampleType(output, own);
        };
    // Signed samples stay signed at their own depth, where the format can hold them.
    boolean keepSign = type.bits() == own.bits() && OutputFormat.of(output) == OutputFormat.TIFF;
    return input.toBuilder().sampleType(keepSign ? own : type).build();
  }

  /** A sharp image to score against. */
  public Reference reference(ImageSource sharp) {
    return peak == null ? Reference.of(sharp) : new Reference(sharp, peak);
  }

  private static Psf parsePsf(Map<String, String> given, List<Path> files, List<String> notices) {
    try {
      return PsfOptions.parse(
          given,
          name -> {
            Path file = Path.of(name);
            files.add(file);
            try (ImageInput image = ImageFiles.open(file)) {
              image.notices().forEach(notice -> notices.add(file + ": " + notice));
              return Image.copyOf(image);
            }
          });
    } catch (IllegalArgumentException e) {
      // Once a file is open, what is refused is its content, not the request.
      throw files.isEmpty() ? new UsageException(Failures.describe(e)) : e;
    }
  }

  private static double positive(String key, String text) {
    try {
      return Require.positive(key, new BigDecimal(text).doubleValue());
    } catch (IllegalArgumentException e) {
      throw new UsageException(key + " must be a positive number, not '" + text + "'");
    }
  }

  private static List<String> allKeys() {
    List<String> keys = new ArrayList<>(PsfOptions.KEYS);
    keys.addAll(SettingsOptions.KEYS);
    keys.addAll(List.of("depth", "peak"));
    return List.copyOf(keys);
  }
}
