package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.List;
import org.acutance.batch.internal.Guard;
import org.acutance.batch.internal.Notices;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.internal.FileFormat;
import org.acutance.options.internal.PsfImages;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.UsageException;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance psf}: writes the kernel that {@code deblur} would use. */
final class PsfCommand implements Command {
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
    String size = arguments.text("size");
    List<Integer> sides =
        size == null ? List.of() : UsageException.checking(() -> PsfImages.sides(size));
    Recipe recipe = Recipe.of(arguments.given());
    Path output = arguments.output();
    Path like = arguments.path("like");
    new Guard().reads(like).reads(recipe.files()).writes(output);
    if (like == null && recipe.blur().needsCalibration()) {
      throw new UsageException(
          "a microscope's PSF needs --voxel-size XY[,Z] in micrometres, or --like IMAGE");
    }
    ImageInfo target =
        like == null
            ? PsfImages.standIn(recipe.blur(), sides.size() > 2, name -> infoOf(Path.of(name)))
            : infoOf(like);
    Notices notices = new Notices(console::warn);
    recipe.notices().forEach(notices);
    boolean bytesOnly = FileFormat.of(output).codec().maxBits() == Byte.SIZE;
    SampleType type = recipe.outputType(bytesOnly ? SampleType.UINT8 : SampleType.UINT16, output);
    Image image = PsfImages.draw(recipe.blur(), recipe.psf(), target, sides, type, notices);
    notices.clipped(
        ImageFiles.write(image, output, type, arguments.isOn("overwrite")), image.info(), output);
    int channels = image.info().channels();
    console.println(
        output + ": " + image.info().grid() + (channels > 1 ? ", " + channels + " channels" : ""));
    return ExitCode.DONE;
  }

  private static ImageInfo infoOf(Path file) {
    try (ImageInput image = ImageFiles.open(file)) {
      return image.info();
    }
  }
}
