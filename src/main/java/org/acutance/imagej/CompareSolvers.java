package org.acutance.imagej;

import ij.ImagePlus;
import ij.gui.Plot;
import ij.measure.ResultsTable;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.experiment.internal.Comparison;
import org.acutance.experiment.internal.ComparisonResults;
import org.acutance.experiment.internal.ResidualPlot;
import org.acutance.imagej.internal.dialog.BlurFields;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.dialog.Field;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.PreviewPatch;
import org.acutance.imagej.internal.dialog.SettingsFields;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.Crop;
import org.acutance.imagej.internal.pixels.PixelSink;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.options.internal.Variant;
import org.acutance.report.internal.Reference;
import org.acutance.restore.Monitor;

/** Plugins > Acutance > Compare Solvers. The results follow each other along the time axis. */
record CompareSolvers(ImagePlus image) implements Command {
  static final String NAME = "Compare Solvers";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> keys() {
    return Stream.concat(
            Option.keys(SettingsOptions.ALL).stream(), Stream.of("depth", "reference", "warm-up"))
        .toList();
  }

  @Override
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>(BlurFields.toRemove(image));
    fields.add(Field.someOf("solver", "Solvers", Variant.USUAL_SOLVERS, SettingsFields.SOLVERS));
    fields.add(Field.gap());
    fields.add(Field.someOf("model", "Models", "adaptive", SettingsFields.MODELS));
    fields.add(Field.gap());
    fields.add(Field.text("strength", "Strength", "1", "or several, as 0.5,1,2"));
    List<Field.Item> references = BlurFields.openImages(image);
    references.add(0, new Field.Item("", "None"));
    fields.add(Field.oneOf("reference", "Sharp reference", references));
    fields.add(Field.gap());
    fields.add(SettingsFields.USE_ADVANCED);
    SettingsFields.tuning().forEach(field -> fields.add(SettingsFields.advanced(field)));
    return fields;
  }

  @Override
  public Runnable run(Options options, Monitor monitor) {
    List<Variant> variants = variants(options);
    Job job = new Job(image, options, monitor);
    ImageInfo info = job.source().info();
    int frames = info.frames();
    boolean periodic =
        variants.stream().anyMatch(v -> v.settings().boundary() == Boundary.PERIODIC);
    Crop input = job.input(periodic ? Boundary.PERIODIC : Boundary.UNKNOWN);
    Reference sharp = job.reference();
    ComparisonResults results =
        new ComparisonResults(
            input,
            sharp == null
                ? null
                : new Reference(Crop.of(sharp.image(), input.box()), sharp.peak()));
    PixelSink all =
        new PixelSink(job.source(), info.grid(), frames * variants.size(), options.get("depth"));
    AtomicInteger done = new AtomicInteger();
    new Comparison(job.psf(), variants, options.seconds("warm-up", Comparison.WARM_UP))
        .run(
            input,
            monitor,
            trial -> {
              int first = frames * done.getAndIncrement();
              ImageSink place =
                  (c, frame, region, samples) -> all.write(c, first + frame, region, samples);
              Crop.copy(trial.restored(), job.output(input, place), monitor);
              results.add(trial);
            });
    if (results.stoppedShort()) {
      monitor.notice("a solver stopped short of its tolerance: see status in the Results table");
    }
    ImagePlus stack =
        job.finish(all, "comparison", (c, z, frame) -> variants.get(frame / frames).label());
    if (info.grid().depth() == 1 && frames == 1) {
      stack.setDimensions(stack.getNChannels(), variants.size(), 1);
    }
    String order = variants.stream().map(Variant::label).collect(Collectors.joining("; "));
    job.sign(stack, this, Map.of("results", order));
    return () -> show(results, stack);
  }

  /** Previews the first of the results, which is enough to judge the blur by. */
  @Override
  public void preview(Options options, Preview preview) {
    List<Variant> variants = variants(options);
    Variant first = variants.get(0);
    PreviewPatch patch = new PreviewPatch(image, options, preview);
    preview.notice(
        "To be compared: "
            + variants.stream().map(Variant::label).collect(Collectors.joining("; ")));
    patch.restore(first.settings(), "After " + first.label());
  }

  private void show(ComparisonResults results, ImagePlus stack) {
    boolean tableWasOpen = ResultsTable.getResultsWindow() != null;
    Display.addResults(image.getTitle(), results.table().rows());
    List<Plot> plots =
        results.plots().stream().filter(plot -> !plot.isEmpty()).map(ResidualPlot::toPlot).toList();
    Window plotted =
        plots.isEmpty()
            ? null
            : Display.show(plots, Display.title(image, "convergence")).getWindow();
    Display.showZoomedLike(image, stack);
    Window table = tableWasOpen ? null : ResultsTable.getResultsWindow();
    Display.spread(image, Arrays.asList(stack.getWindow(), plotted, table));
  }

  /** The usual solvers are compared unless a solver is named or something else is listed. */
  private static List<Variant> variants(Options options) {
    Given given = options.given();
    return Variant.expand(options.has("solver") ? given : Variant.withDefaultList(given));
  }
}
