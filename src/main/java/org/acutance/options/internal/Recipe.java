package org.acutance.options.internal;

import static org.acutance.options.internal.UsageException.checking;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.FileFormat;
import org.acutance.linalg.internal.Require;
import org.acutance.restore.Settings;
import org.jspecify.annotations.Nullable;

/**
 * All that decides the bytes of an output, read once into typed values: the blur with its files
 * loaded, the settings and the depth.
 */
public final class Recipe {
  public static final Option<Depth> DEPTH =
      new Option<>(
          "depth",
          Option.Kind.VALUE,
          "BITS",
          "The output's depth (default: 32-bit float in TIFF, else the same as the input).",
          Depth.LABELS,
          Depth::parse);
  public static final Option<Double> PEAK =
      Option.of(
          "peak",
          "X",
          "The peak for PSNR (default: 255 for 8 bits, else the reference's).",
          Recipe::positivePeak);

  /** Every option of a run. */
  public static final List<Option<?>> OPTIONS =
      Stream.of(PsfOptions.ALL, SettingsOptions.ALL, List.<Option<?>>of(DEPTH, PEAK))
          .flatMap(List::stream)
          .toList();

  private final Given given;
  private final Settings settings;
  private final Optional<Double> peak;
  private final Optional<Depth> depth;
  private final PsfOptions blur;
  private final List<Path> files;
  private final List<String> notices = new ArrayList<>();

  /** Null if it is to be estimated. */
  private final @Nullable Psf psf;

  private Recipe(Given given) {
    this.given = given;
    settings = checking(() -> SettingsOptions.parse(given));
    peak = checking(() -> given.value(PEAK));
    depth = checking(() -> given.value(DEPTH));
    blur = checking(() -> PsfOptions.parse(given));
    files = checking(() -> blur.files().stream().map(Path::of).toList());
    psf = blur.isEstimated() ? null : build();
    notices.addAll(SettingsOptions.notices(settings));
  }

  /**
   * Checks the options, and reads the PSF files that they name.
   *
   * @throws UsageException if the options are wrong
   */
  public static Recipe of(Given given) {
    return new Recipe(given);
  }

  /** What makes the same recipe in a process that works in another folder. */
  public Given portable() {
    return files.isEmpty() ? given : given.with(PsfFamily.FILE, blur.absoluteFiles());
  }

  /** The options for a report, with the defaults of the settings filled in. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = blur.fields();
    fields.putAll(SettingsOptions.spell(settings));
    depth.ifPresent(bits -> fields.put(DEPTH.key(), bits.toString()));
    peak.ifPresent(value -> fields.put(PEAK.key(), given.text(PEAK)));
    return fields;
  }

  public Settings settings() {
    return settings;
  }

  public PsfOptions blur() {
    return blur;
  }

  /**
   * The blur that was given.
   *
   * @throws UsageException if it is to be estimated
   */
  public Psf psf() {
    return psf != null ? psf : build();
  }

  /** The peak for PSNR and SSIM, if it is not the reference's own. */
  public Optional<Double> peak() {
    return peak;
  }

  /** The PSF's files. */
  public List<Path> files() {
    return files;
  }

  /** What the user should know: how the PSF's files were read, and options without effect. */
  public List<String> notices() {
    return List.copyOf(notices);
  }

  /** How the result for an input is stored in a file of this name. */
  public ImageInfo outputInfo(ImageInfo input, Path output) {
    return input.toBuilder().sampleType(outputType(input.sampleType(), output)).build();
  }

  /** What samples of a type become in a file of this name. */
  public SampleType outputType(SampleType own, Path output) {
    SampleType type =
        depth.map(bits -> bits.of(own)).orElseGet(() -> ImageFiles.defaultSampleType(output, own));
    boolean anyType = FileFormat.of(output).codec().maxBits() == Float.SIZE;
    // Signed samples stay signed at their own depth, where the format can hold them.
    return type.bits() == own.bits() && anyType ? own : type;
  }

  /** What is refused of a file is its content, not the request. */
  private Psf build() {
    return files.isEmpty() ? checking(() -> blur.psf(this::load)) : blur.psf(this::load);
  }

  private Image load(String name) {
    Path file = Path.of(name);
    try (ImageInput image = ImageFiles.open(file)) {
      image.notices().forEach(notice -> notices.add(file + ": " + notice));
      return Image.copyOf(image);
    }
  }

  private static double positivePeak(String text) {
    try {
      return Require.positive("peak", new BigDecimal(text).doubleValue());
    } catch (IllegalArgumentException e) {
      throw new MalformedValueException("peak", "a positive number", text, "");
    }
  }
}
