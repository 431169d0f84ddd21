package org.acutance.options.internal;

import java.io.File;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Described;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Optics;
import org.acutance.linalg.internal.Require;
import org.acutance.restore.BlurEstimate;
import org.acutance.restore.BlurEstimate.Shape;
import org.acutance.restore.Monitor;
import org.acutance.restore.Transfer;

/** The blur of a run: one {@link PsfFamily}, with its parameters read and checked. */
public final class PsfOptions {
  /** Every option that describes a blur. */
  public static final List<Option<?>> ALL =
      Stream.of(PsfFamily.flags(), List.<Option<?>>of(PsfFamily.ESTIMATE), PsfFamily.DETAILS)
          .flatMap(List::stream)
          .toList();

  private final Given given;
  private final Map<Option<?>, Boolean> switches = new LinkedHashMap<>();
  private final Map<Option<?>, PerChannel> numbers = new LinkedHashMap<>();
  private final List<String> files;
  private final Optional<Shape> estimate;
  private final PsfFamily family;
  private final int channels;

  private PsfOptions(Given given) {
    this.given = given;
    files = given.texts(PsfFamily.FILE);
    if (given.has(PsfFamily.FILE)
        && (files.isEmpty() || files.stream().anyMatch(String::isBlank))) {
      throw new IllegalArgumentException("psf needs the name of a file");
    }
    for (Option<?> option : ALL) {
      Object value = given.value(option).orElse(null);
      if (value instanceof Boolean on) {
        switches.put(option, on);
      } else if (value instanceof PerChannel values) {
        numbers.put(option, values);
      }
    }
    estimate = given.value(PsfFamily.ESTIMATE);
    family = onlyFamily();
    channels = countChannels();
    if (family.isOptical() && estimate.orElse(Shape.AUTO) != Shape.AUTO) {
      throw new IllegalArgumentException("with " + family.name() + ", estimate takes no shape");
    }
    if (isEstimated() && (has(PsfFamily.EFFECTIVE_NA) || has(PsfFamily.ABERRATION))) {
      throw new IllegalArgumentException("give effective-na and aberration, or estimate: not both");
    }
  }

  /**
   * Reads the blur among the options.
   *
   * @throws IllegalArgumentException with a message for the user
   */
  public static PsfOptions parse(Given given) {
    return new PsfOptions(given);
  }

  /**
   * Builds the PSF.
   *
   * @param loader opens one of the {@link #files}
   * @throws IllegalArgumentException if a value is out of range, or a file holds no PSF
   */
  public Psf psf(Function<String, ? extends ImageSource> loader) {
    if (estimate.isPresent()) {
      throw new UsageException("only deblur can estimate the blur: here it must be given");
    }
    return stated(loader);
  }

  /** Whether the blur is to be found from each image. */
  public boolean isEstimated() {
    return estimate.isPresent();
  }

  /** Finds the blur of an image, in the way that the options ask for. */
  public BlurEstimate estimate(ImageSource image, Transfer transfer, Monitor monitor) {
    Shape shape = estimate.orElseThrow();
    if (!family.isOptical()) {
      return BlurEstimate.of(image, shape, transfer, monitor);
    }
    // Optics that do not suit the image are refused in their own words.
    stated(PsfOptions::noFile).sample(image.info(), 0, notice -> {});
    double aperture =
        has(PsfFamily.NA)
            ? values(PsfFamily.NA, 0).get(0)
            : Optics.of(image.info()).get(Optics.Quantity.APERTURE, 0);
    ImageInfo info =
        voxel()
            .map(size -> image.info().toBuilder().calibration(size).build())
            .orElse(image.info());
    return BlurEstimate.ofOptics(new Described(image, info), aperture, this::lens, monitor);
  }

  private Psf lens(double aperture, double aberration) {
    Given fitted =
        given
            .without(List.of(PsfFamily.ESTIMATE))
            .with(PsfFamily.EFFECTIVE_NA, List.of(String.valueOf(aperture)))
            .with(PsfFamily.ABERRATION, List.of(String.valueOf(aberration)));
    return new PsfOptions(fitted).stated(PsfOptions::noFile);
  }

  private static ImageSource noFile(String name) {
    throw new IllegalStateException("a microscope's PSF is not read from " + name);
  }

  private Psf stated(Function<String, ? extends ImageSource> loader) {
    List<Psf> psfs = new ArrayList<>();
    for (int channel = 0; channel < channels; channel++) {
      Psf psf = family.maker().apply(new Channel(channel, loader));
      psfs.add(has(PsfFamily.VOXEL_SIZE) ? onVoxels(psf, channel) : psf);
    }
    Psf psf = Psfs.perChannel(psfs);
    return has(PsfFamily.FOCAL_PLANE) ? focalPlaneOf(psf) : psf;
  }

  /** The names of the measured PSFs, if the blur is not a model. */
  public List<String> files() {
    return files;
  }

  /** Whether it is a microscope's. */
  public boolean isOptical() {
    return family.isOptical();
  }

  /** Whether the PSF can only be sampled for a calibrated image. */
  public boolean needsCalibration() {
    return family.isOptical() && !has(PsfFamily.VOXEL_SIZE);
  }

  /** Where a microscope's optics come from for an image, in words. Empty for any other blur. */
  public String describeOptics(ImageInfo image) {
    if (!family.isOptical()) {
      return "";
    }
    Optics optics = Optics.of(image);
    List<Option<?>> details = new ArrayList<>(family.details());
    details.removeAll(
        List.of(
            PsfFamily.EFFECTIVE_NA,
            PsfFamily.ABERRATION,
            PsfFamily.VOXEL_SIZE,
            PsfFamily.FOCAL_PLANE));
    for (Option<?> detail : details) {
      PerChannel flag = numbers.get(detail);
      if (flag != null) {
        List<Double> each = flag.channels().stream().map(one -> one.get(0)).toList();
        optics = optics.with(Optics.Quantity.keyed(detail.key()), each);
      }
    }
    Map<String, String> spelt = optics.spell(image.channels() - (image.hasAlpha() ? 1 : 0));
    Map<String, List<String>> bySource = new TreeMap<>(Comparator.reverseOrder());
    for (Option<?> detail : details) {
      String value = spelt.get(detail.key());
      bySource
          .computeIfAbsent(
              has(detail) ? "given" : value == null ? "by default" : "from the file",
              any -> new ArrayList<>())
          .add(detail.key() + (value == null ? "" : " " + value.replace("?", "default")));
    }
    PerChannel voxel = numbers.get(PsfFamily.VOXEL_SIZE);
    bySource
        .computeIfAbsent(voxel == null ? "from the file" : "given", any -> new ArrayList<>())
        .add("voxel-size " + (voxel == null ? Lengths.describe(image) : voxel.spelling()));
    return bySource.entrySet().stream()
        .map(source -> String.join(", ", source.getValue()) + " (" + source.getKey() + ")")
        .collect(Collectors.joining("; "));
  }

  /** How many channels the numbers or the files are given for. */
  int channels() {
    return channels;
  }

  /** The voxel that {@code voxel-size} states, if it is given. */
  Optional<Calibration> voxel() {
    return has(PsfFamily.VOXEL_SIZE) ? Optional.of(voxel(0)) : Optional.empty();
  }

  /** Whether {@code voxel-size} states a pixel's size and no step between slices. */
  boolean isFlat(int channel) {
    return values(PsfFamily.VOXEL_SIZE, channel).size() == 1;
  }

  /** The options for a report, with files named so that a process in any folder finds them. */
  Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    for (Option<?> option : ALL) {
      if (switches.containsKey(option)) {
        fields.put(option.key(), switches.get(option));
      } else if (numbers.containsKey(option)) {
        fields.put(option.key(), numbers.get(option).spelling());
      } else if (option.equals(PsfFamily.ESTIMATE)) {
        estimate.ifPresent(shape -> fields.put(option.key(), Labels.of(shape)));
      } else if (has(option)) {
        fields.put(option.key(), files.size() == 1 ? absoluteFiles().get(0) : absoluteFiles());
      }
    }
    return fields;
  }

  List<String> absoluteFiles() {
    return files.stream().map(name -> new File(name).getAbsolutePath()).toList();
  }

  private boolean has(Option<?> option) {
    return option.kind() == Option.Kind.FILES
        ? !files.isEmpty()
        : switches.getOrDefault(option, numbers.containsKey(option));
  }

  private List<Double> values(Option<?> option, int channel) {
    PerChannel values = numbers.get(option);
    return values == null ? List.of() : values.of(channel);
  }

  private PsfFamily onlyFamily() {
    List<PsfFamily> named = PsfFamily.ALL.stream().filter(kind -> has(kind.flag())).toList();
    if (estimate.isPresent() && named.stream().noneMatch(PsfFamily::isOptical)) {
      named = Stream.concat(named.stream(), Stream.of(PsfFamily.UNKNOWN)).toList();
    }
    if (named.size() != 1) {
      throw new IllegalArgumentException(
          named.isEmpty()
              ? "say what the blur is, with one of "
                  + names(PsfFamily.ALL.stream(), ", ")
                  + "; or let deblur find it, with --estimate"
              : "give one blur, not " + names(named.stream(), " and "));
    }
    PsfFamily chosen = named.get(0);
    for (Option<?> detail : PsfFamily.DETAILS) {
      if (has(detail) && !chosen.details().contains(detail)) {
        String owners =
            names(PsfFamily.ALL.stream().filter(kind -> kind.details().contains(detail)), " or ");
        throw new IllegalArgumentException(
            detail.key() + " goes with " + owners + ", not with " + chosen.name());
      }
    }
    return chosen;
  }

  private static String names(Stream<PsfFamily> families, String separator) {
    return families.map(PsfFamily::name).collect(Collectors.joining(separator));
  }

  private int countChannels() {
    int count = Math.max(1, files.size());
    String first = PsfFamily.FILE.key();
    for (Map.Entry<Option<?>, PerChannel> option : numbers.entrySet()) {
      int own = option.getValue().channels().size();
      if (count == 1) {
        count = own;
        first = option.getKey().key();
      } else if (own != 1 && own != count) {
        throw new IllegalArgumentException(
            first
                + " and "
                + option.getKey().key()
                + " are given for different numbers of channels");
      }
    }
    return count;
  }

  private Calibration voxel(int channel) {
    List<Double> size = values(PsfFamily.VOXEL_SIZE, channel);
    double side = Require.positive("voxel-size", size.get(0));
    double depth = Require.positive("voxel-size", size.get(size.size() - 1));
    return new Calibration(side, side, depth, Lengths.MICROMETRE);
  }

  private Psf onVoxels(Psf psf, int channel) {
    Calibration voxel = voxel(channel);
    return (target, ofChannel, notices) -> {
      if (isFlat(channel) && target.grid().depth() > 1) {
        throw new IllegalArgumentException(
            "voxel-size must be XY,Z for a stack: the pixel size and the step between slices");
      }
      return psf.sample(target.toBuilder().calibration(voxel).build(), ofChannel, notices);
    };
  }

  private static Psf focalPlaneOf(Psf psf) {
    return (target, channel, notices) -> {
      ImageInfo onePlane = target.toBuilder().grid(Region.plane(target.grid(), 0).grid()).build();
      Image whole = psf.sample(onePlane, channel, notices);
      Region plane = Region.plane(whole.info().grid(), whole.info().grid().depth() / 2);
      return Image.of(plane.grid(), whole.read(0, 0, plane));
    };
  }

  /** What is given for one channel. */
  final class Channel {
    private final int index;
    private final Function<String, ? extends ImageSource> loader;

    private Channel(int index, Function<String, ? extends ImageSource> loader) {
      this.index = index;
      this.loader = loader;
    }

    String family() {
      return family.name();
    }

    boolean has(Option<?> detail) {
      return PsfOptions.this.has(detail);
    }

    /** One of the numbers that follow the family's own flag. */
    double parameter(int position, double otherwise) {
      List<Double> values = values(family.flag(), index);
      return position < values.size() ? values.get(position) : otherwise;
    }

    double number(Option<PerChannel> detail, double otherwise) {
      return has(detail) ? values(detail, index).get(0) : otherwise;
    }

    String file() {
      return files.get(files.size() == 1 ? 0 : index);
    }

    ImageSource image() {
      return loader.apply(file());
    }
  }
}
