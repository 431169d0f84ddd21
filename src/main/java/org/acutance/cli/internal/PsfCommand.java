package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.acutance.batch.internal.Guard;
import org.acutance.batch.internal.Notices;
import org.acutance.batch.internal.Recipe;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.OutputFormat;
import org.acutance.linalg.internal.Vectors;
import org.acutance.options.internal.PsfOptions;
import org.acutance.options.internal.UsageException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance psf}: writes the kernel that {@code deblur} would use. */
final class PsfCommand implements Command {
  /** Stands in for the image when none is named: large enough to cut no usual PSF. */
  private static final Grid ROOMY = new Grid(1024, 1024, 256);

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "psf",
            "-o OUTPUT BLUR [OPTIONS]",
            "Write a PSF as an image.\n"
                + "Its origin is index n/2 of each axis. In 32 bits each channel sums to 1; in 8 or"
                + " 16 bits its peak fills the range.",
            """
            acutance psf --motion 15,30 -o motion.tif
            acutance psf --widefield --na 1.4 --wavelength 520 --voxel-size 0.065,0.2 -o psf.tif
            acutance psf --confocal --na 1.4 --wavelength 520 --like stack.tif -o psf.tif
            acutance psf --psf bead.tif --clean-bead -o psf.tif
            """);
    spec.addOption(Flags.output("OUTPUT", "The image of the PSF."));
    RecipeFlags.addBlur(spec);
    Flags.section(
        spec,
        "The output:",
        Flags.file("like", "IMAGE", "Sample the PSF for this image's voxels and channels."),
        Flags.value("size", "W[,H[,D]]", "Cut or pad the PSF to this size (default: its own)."),
        Flags.choice(
            "depth",
            "BITS",
            List.of("8", "16", "32"),
            "The output's depth (default: the most that the format holds)."),
        Flags.overwrite());
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    int[] size = size(arguments.text("size"));
    Recipe recipe = Recipe.of(arguments.texts(Recipe.KEYS));
    Path output = arguments.output();
    Path like = arguments.path("like");
    new Guard().reads(like).reads(recipe.files()).writes(output);
    ImageInfo target = like == null ? standIn(recipe, size) : infoOf(like);
    Notices notices = new Notices(console::warn);
    recipe.notices().forEach(notices);
    List<Volume> kernels = new ArrayList<>();
    for (int channel = 0; channel < target.channels() - (target.hasAlpha() ? 1 : 0); channel++) {
      kernels.add(Kernels.of(recipe.psf(), target, channel, notices));
    }
    if (kernels.stream().allMatch(k -> Arrays.equals(k.values(), kernels.get(0).values()))) {
      kernels.subList(1, kernels.size()).clear();
    }
    boolean bytesOnly =
        List.of(OutputFormat.JPEG, OutputFormat.BMP).contains(OutputFormat.of(output));
    ImageInfo natural =
        ImageInfo.of(gridFor(kernels, size)).toBuilder()
            .channels(kernels.size())
            .calibration(calibration(recipe, target))
            .sampleType(bytesOnly ? SampleType.UINT8 : SampleType.UINT16)
            .build();
    Image image = Image.blank(recipe.outputInfo(natural, output));
    for (int channel = 0; channel < kernels.size(); channel++) {
      draw(kernels.get(channel), image, channel);
    }
    notices.clipped(
        ImageFiles.write(image, output, image.info().sampleType(), arguments.isOn("overwrite")),
        image.info());
    console.println(
        output
            + ": "
            + natural.grid()
            + (kernels.size() > 1 ? ", " + kernels.size() + " channels" : ""));
    return ExitCode.DONE;
  }

  private static int[] size(@Nullable String text) {
    if (text == null) {
      return new int[0];
    }
    if (!text.matches("[1-9]\\d{0,4}([,x][1-9]\\d{0,4}){0,2}")) {
      throw new UsageException(
          "size must be WIDTH[,HEIGHT[,DEPTH]], each from 1 to 99999, not '" + text + "'");
    }
    int[] sides = Arrays.stream(text.split("[,x]")).mapToInt(Integer::parseInt).toArray();
    return sides.length == 1 ? new int[] {sides[0], sides[0]} : sides;
  }

  private static ImageInfo infoOf(Path file) {
    try (ImageInput image = ImageFiles.open(file)) {
      return image.info();
    }
  }

  /** An image with as many channels and dimensions as the options speak of. */
  private static ImageInfo standIn(Recipe recipe, int[] size) {
    Map<String, String> options = recipe.options();
    if (options.containsKey("na") && !options.containsKey("voxel-size")) {
      throw new UsageException(
          "a microscope's PSF needs --voxel-size XY[,Z] in micrometres, or --like IMAGE");
    }
    int channels = Math.max(1, recipe.files().size());
    for (String key : PsfOptions.KEYS) {
      channels =
          Math.max(
              channels,
              key.equals("psf") ? 1 : options.getOrDefault(key, "").split("/", -1).length);
    }
    ImageInfo.Builder standIn = ImageInfo.of(ROOMY).toBuilder().channels(channels);
    if (!recipe.files().isEmpty()) {
      ImageInfo measured = infoOf(recipe.files().get(0));
      int own = measured.channels() - (measured.hasAlpha() ? 1 : 0);
      standIn.calibration(measured.calibration()).channels(Math.max(channels, own));
    }
    boolean flat = !options.getOrDefault("voxel-size", ",").contains(",");
    int depth = flat && size.length < 3 ? 1 : ROOMY.depth();
    return standIn.grid(new Grid(ROOMY.width(), ROOMY.height(), depth)).build();
  }

  private static Calibration calibration(Recipe recipe, ImageInfo target) {
    String voxel = recipe.options().get("voxel-size");
    if (voxel == null) {
      return target.calibration();
    }
    String[] sides = voxel.split("/", -1)[0].split(",", -1);
    double side = Double.parseDouble(sides[0]);
    return new Calibration(
        side, side, Double.parseDouble(sides[sides.length - 1]), Lengths.MICROMETRE);
  }

  /** The sides that were asked for, and else the largest of any kernel. */
  private static Grid gridFor(List<Volume> kernels, int[] size) {
    int[] sides = new int[3];
    for (Volume kernel : kernels) {
      sides[0] = Math.max(sides[0], kernel.grid().width());
      sides[1] = Math.max(sides[1], kernel.grid().height());
      sides[2] = Math.max(sides[2], kernel.grid().depth());
    }
    System.arraycopy(size, 0, sides, 0, size.length);
    return new Grid(sides[0], sides[1], sides[2]);
  }

  /** Copies a kernel origin to origin, and scales what fits. */
  private static void draw(Volume kernel, Image image, int channel) {
    Grid from = kernel.grid();
    Grid to = image.info().grid();
    Grid common =
        new Grid(
            Math.min(from.width(), to.width()),
            Math.min(from.height(), to.height()),
            Math.min(from.depth(), to.depth()));
    Volume part = Volume.read(Image.of(from, kernel.toFloats()), 0, 0, centred(common, from));
    SampleType type = image.info().sampleType();
    double factor =
        type == SampleType.FLOAT32
            ? 1 / Kernels.checkedSum(part)
            : type.max() / Arrays.stream(part.values()).max().orElseThrow();
    Vectors.scale(factor, part.values(), part.values());
    image.write(channel, 0, centred(common, to), part.toFloats());
  }

  private static Region centred(Grid part, Grid whole) {
    return new Region(
        whole.width() / 2 - part.width() / 2,
        whole.height() / 2 - part.height() / 2,
        whole.depth() / 2 - part.depth() / 2,
        part);
  }
}
