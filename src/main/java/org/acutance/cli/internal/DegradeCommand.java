package org.acutance.cli.internal;

import java.nio.file.Path;
import org.acutance.batch.internal.Failures;
import org.acutance.batch.internal.Guard;
import org.acutance.batch.internal.Notices;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.io.ImageOutput;
import org.acutance.linalg.Threads;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.restore.internal.degrade.Degrader;
import org.acutance.restore.internal.light.Light;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance degrade}: makes a test image from a sharp one. */
final class DegradeCommand implements Command {
  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "degrade",
            "INPUT -o OUTPUT BLUR [OPTIONS]",
            "Blur a sharp image and add noise, to make a test case.\n"
                + "The same seed gives the same bytes. With unknown borders, the scene beyond the"
                + " frame is the mirror image.",
            """
            acutance degrade sharp.png --gaussian 1.6 --noise 2.55 --seed 1 -o blurred.png
            acutance degrade sharp.tif --motion 15,30 --noise poisson --gain 2 -o blurred.tif
            """);
    spec.addPositional(Flags.files("INPUT", "1", "The sharp image."));
    spec.addOption(Flags.output("OUTPUT", "The blurred image."));
    RecipeFlags.addBlur(spec);
    Flags.section(
        spec,
        "The camera:",
        Flags.value(
            "noise", "SIGMA|poisson", "The noise to add, in the image's units (default 0)."),
        Flags.value("gain", "X", "With --noise poisson: image units per photon (default 1)."),
        Flags.value("offset", "X", "With --gain: the value of a dark pixel (default 0)."),
        Flags.value("seed", "N", "The seed of the noise (default 0)."),
        RecipeFlags.of(SettingsOptions.TRANSFER),
        RecipeFlags.of(SettingsOptions.BOUNDARY));
    Flags.section(
        spec, "The output:", RecipeFlags.of(Recipe.DEPTH), Flags.overwrite(), Flags.threads());
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    long seed = arguments.wholeNumber("seed", 0);
    int threads = arguments.threads();
    Recipe recipe = Recipe.of(arguments.given());
    Path input = Path.of(arguments.operands().get(0));
    Path output = arguments.output();
    new Guard().reads(input).reads(recipe.files()).writes(output);
    Degrader degrader = Degrader.of(recipe.psf(), recipe.settings(), seed);
    Notices notices = new Notices(message -> console.warn(input + ": " + message));
    Light light;
    try (ImageInput source = ImageFiles.open(input);
        ImageOutput sink =
            ImageFiles.create(
                output,
                recipe.outputInfo(degrader.describe(source), output),
                arguments.isOn("overwrite"))) {
      source.notices().forEach(notices);
      recipe.notices().forEach(console::warn);
      long clipped =
          Threads.limit(
              threads,
              () -> {
                degrader.degrade(source, sink, notices);
                return sink.commit();
              });
      notices.clipped(clipped, recipe.outputInfo(source.info(), output), output);
      light = Light.ofSharp(source, recipe.settings().transfer());
    } catch (RuntimeException | OutOfMemoryError e) {
      console.error(Failures.describe(input, e));
      return ExitCode.FAILED;
    }
    console.println(input + " -> " + output);
    if (!light.isLinear()) {
      console.field("transfer", light.encoding().name() + " (" + light.encoding().reason() + ")");
    }
    return ExitCode.DONE;
  }
}
