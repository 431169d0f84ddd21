package org.acutance.cli.internal;

import java.io.File;
import java.util.List;
import org.acutance.batch.internal.Outcome;
import org.acutance.batch.internal.Plan;
import org.acutance.batch.internal.Request;
import org.acutance.batch.internal.Runner;
import org.acutance.batch.internal.Shard;
import org.acutance.options.internal.PsfFamily;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.StoredRun;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance deblur}: plans the files, has a {@link Runner} restore them, and reports. */
public final class DeblurCommand implements Command {
  private final Runner runner;

  /** The command, with the files restored by this runner. */
  public DeblurCommand(Runner runner) {
    this.runner = runner;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Flags.command(
            "deblur",
            "INPUT... -o OUTPUT BLUR [OPTIONS]",
            "Restore one image, or a batch of files and folders.\n"
                + "Give the blur, or have it estimated. Results are in the input's units.",
            """
            acutance deblur shaky.jpg --estimate -o sharp.jpg --save-psf psf.tif
            acutance deblur photo.png --gaussian 1.6 -o sharp.png
            acutance deblur stack.tif --widefield --na 1.4 --wavelength 520 -o restored.tif
            acutance deblur stars.tif --psf star.tif --model sparse --points stars.csv -o sharp.tif
            acutance deblur raw/ --recursive --psf psf.tif -o restored/ --skip-existing
            acutance deblur other.tif --settings report.json -o other-restored.tif
            """);
    spec.addPositional(
        Flags.files("INPUT", "0..*", "Images, folders, or patterns such as 'raw/**/*.tif'."));
    spec.addOption(Flags.output("OUTPUT", "The restored image, or the folder for a batch."));
    RecipeFlags.addBlur(spec, RecipeFlags.of(PsfFamily.ESTIMATE));
    RecipeFlags.addRestoration(spec);
    Flags.section(
        spec,
        "The output:",
        RecipeFlags.of(Recipe.DEPTH),
        Flags.file("reference", "FILE", "The sharp image, or a folder of them, for PSNR and SSIM."),
        RecipeFlags.of(Recipe.PEAK),
        Flags.file("report", "FILE.json", "Write the settings and every solve's figures."),
        Flags.file(
            "residual",
            "FILE.tif",
            "Write the input minus the blurred result (in a batch: a folder)."),
        Flags.file(
            "points",
            "FILE.csv",
            "Write the points that the sparse model finds (in a batch: a folder)."),
        Flags.file("save-psf", "FILE.tif", "Write the PSF, given or found (in a batch: a folder)."),
        Flags.overwrite(),
        Flags.toggle("quiet", "Print only warnings and errors."));
    Flags.section(
        spec,
        "Batches:",
        Flags.toggle("recursive", "Take the folders within folders too."),
        Flags.choice(
            "format", "EXT", RecipeFlags.FORMATS, "The outputs' format (default: each input's)."),
        Flags.toggle("skip-existing", "Leave out inputs whose output exists, to resume a batch."),
        Flags.value("shard", "I/N", "Do the I-th of N shares of the files, counting from 1."),
        Flags.file(
            "summary",
            "FILE.csv",
            "The table of files (default: summary.csv in the output folder)."));
    return spec;
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    long startNanos = System.nanoTime();
    int threads = arguments.threads();
    Request request = request(arguments);
    Plan plan = Plan.of(request);
    request.recipe().notices().forEach(console::warn);
    plan.notices().forEach(console::warn);
    DeblurView view = new DeblurView(plan, console, arguments.isOn("quiet"));
    List<Outcome> outcomes = plan.run(runner, threads, view);
    view.conclude(outcomes, (System.nanoTime() - startNanos) * 1e-9);
    plan.writeRecords(outcomes);
    if (Outcome.count(outcomes, Outcome.State.FAILED) > 0) {
      return ExitCode.FAILED;
    }
    return Outcome.count(outcomes, Outcome.State.STOPPED_SHORT) > 0
        ? ExitCode.STOPPED_SHORT
        : ExitCode.DONE;
  }

  private static Request request(Arguments arguments) {
    StoredRun run = RecipeFlags.read(arguments);
    if (run.inputs().isEmpty()) {
      throw new UsageException("name the images to restore (see 'acutance deblur --help')");
    }
    String output = String.valueOf(arguments.text("output"));
    String shard = arguments.text("shard");
    String format =
        RecipeFlags.format(arguments.has("format") ? arguments.text("format") : run.format());
    return new Request(
        run.inputs(),
        arguments.isOn("recursive") || run.recursive(),
        Recipe.of(run.options()),
        new Request.Outputs(
            arguments.output(),
            output.endsWith("/") || output.endsWith(File.separator),
            format,
            arguments.path("residual"),
            arguments.path("points"),
            arguments.path("save-psf"),
            arguments.path("report"),
            arguments.path("summary"),
            arguments.isOn("overwrite"),
            arguments.isOn("skip-existing")),
        arguments.path("reference"),
        arguments.path("settings"),
        shard == null ? null : Shard.parse(shard));
  }
}
