package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.acutance.batch.internal.Failures;
import org.acutance.batch.internal.Guard;
import org.acutance.batch.internal.Notices;
import org.acutance.experiment.internal.Comparison;
import org.acutance.experiment.internal.ComparisonResults;
import org.acutance.experiment.internal.Sheet;
import org.acutance.imaging.Image;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.linalg.Threads;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.options.internal.UsageException;
import org.acutance.options.internal.Variant;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance compare}: restores one image in several ways, and shows them side by side. */
final class CompareCommand implements Command {
  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "compare",
            "INPUT -o FOLDER BLUR [OPTIONS]",
            "Compare solvers, models and parameters on one image.\n"
                + "The options of the restoration and the solver take lists, and every combination"
                + " runs. With no list, gcnm, pgm and zerofpr are compared. Open index.html in the"
                + " folder to see the table, plots and pictures.",
            """
            acutance compare blurred.png --gaussian 1.6 --reference sharp.png -o solvers
            acutance compare blurred.png --gaussian 1.6 --model adaptive,wiener -o models
            acutance compare blurred.png --gaussian 1.6 --strength 0.5,1,2 -o strengths
            acutance compare b.tif --psf h.tif --model l0l2 --solver gcnm,pgm --mu2 5e-2,5e-3 -o mu
            """);
    spec.addPositional(Flags.files("INPUT", "1", "The blurred image."));
    spec.addOption(Flags.output("FOLDER", "The folder for the results."));
    RecipeFlags.addBlur(spec);
    RecipeFlags.addRestoration(spec);
    Flags.section(
        spec,
        "The output:",
        Flags.choice(
            "format", "EXT", RecipeFlags.FORMATS, "The restored pictures' format (default tif)."),
        RecipeFlags.of(Recipe.DEPTH),
        Flags.file("reference", "FILE", "The sharp image, for PSNR and SSIM."),
        RecipeFlags.of(Recipe.PEAK),
        Flags.file(
            "report", "FILE.json", "Where the report goes (default: report.json in the folder)."),
        Flags.value(
            "warm-up", "SECONDS", "How long each solver runs before it is timed (default 1)."),
        Flags.overwrite());
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    int threads = arguments.threads();
    double warmUp =
        UsageException.checking(
            () -> Option.seconds("warm-up", arguments.text("warm-up"), Comparison.WARM_UP));
    Given given = RecipeFlags.read(arguments).options();
    Given options = arguments.has("solver") ? given : Variant.withDefaultList(given);
    List<Variant> variants = UsageException.checking(() -> Variant.expand(options));
    Recipe recipe = Recipe.of(options.without(SettingsOptions.ALL));
    Path input = Path.of(arguments.operands().get(0));
    Path sharp = arguments.path("reference");
    ComparisonFolder folder =
        new ComparisonFolder(
            arguments.output(),
            Objects.requireNonNullElse(RecipeFlags.format(arguments.text("format")), "tif"),
            arguments.path("report"),
            recipe,
            arguments.isOn("overwrite"));
    Guard guard =
        new Guard()
            .reads(input)
            .reads(sharp)
            .reads(recipe.files())
            .reads(arguments.path("settings"));
    folder.files(variants).forEach(guard::writes);
    recipe.notices().forEach(console::warn);
    if (options.has(SettingsOptions.MU2)
        && variants.stream().noneMatch(v -> v.settings().mu2().isPresent())) {
      console.warn("mu2 has no effect on these models; it belongs to l0l2 and sparse");
    }
    Comparison comparison = new Comparison(recipe.psf(), variants, warmUp);
    ComparisonResults results;
    try (ImageInput truth = sharp == null ? null : ImageFiles.open(sharp)) {
      Reference reference = truth == null ? null : Reference.of(truth, recipe);
      results =
          Threads.limit(threads, () -> compare(comparison, input, reference, folder, console));
    } catch (RuntimeException | OutOfMemoryError e) {
      console.error(Failures.describe(input, e));
      return ExitCode.FAILED;
    }
    console.print(results.table().toText());
    console.println("Transfer: " + String.join("; ", results.transfers()));
    console.println("See " + folder.finish(results, input, options, description(options, threads)));
    if (!Sheet.canDrawText()) {
      console.warn(
          "Java finds no fonts, so there is no sheet or plot: install fontconfig and a font");
    }
    if (results.stoppedShort()) {
      console.warn("a solver stopped short of its tolerance: see the status column");
    }
    return results.stoppedShort() ? ExitCode.STOPPED_SHORT : ExitCode.DONE;
  }

  private static ComparisonResults compare(
      Comparison comparison,
      Path input,
      @Nullable Reference reference,
      ComparisonFolder folder,
      Console console) {
    Notices notices = new Notices(message -> console.warn(input + ": " + message));
    Image image;
    try (ImageInput file = ImageFiles.open(input)) {
      file.notices().forEach(notices);
      folder.check(comparison.variants(), file.info());
      image = Image.copyOf(file);
    }
    ComparisonResults results = new ComparisonResults(image, reference);
    comparison.run(
        image,
        notices.monitor(share -> console.progress(share, "")),
        trial -> {
          results.add(trial);
          folder.add(trial, image.info(), reference, notices);
        });
    return results;
  }

  private static String description(Given options, int threads) {
    return "Settings: "
        + options.spellings().entrySet().stream()
            .map(option -> option.getKey() + " " + option.getValue())
            .collect(Collectors.joining("; "))
        + ". Timed on "
        + Numbers.count(threads, "thread")
        + " with "
        + Report.application()
        + ".";
  }
}
