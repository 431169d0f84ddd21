package org.acutance.imagej;

import static org.acutance.imagej.internal.dialog.SettingsFields.POINTS;
import static org.acutance.imagej.internal.dialog.SettingsFields.RESIDUAL;
import static org.acutance.imagej.internal.dialog.SettingsFields.TABLE;

import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.imagej.internal.dialog.BlurFields;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.dialog.Field;
import org.acutance.imagej.internal.dialog.Field.Item;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.PreviewPatch;
import org.acutance.imagej.internal.dialog.PreviewedBlur;
import org.acutance.imagej.internal.dialog.SettingsFields;
import org.acutance.imagej.internal.macro.ImageBlur;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.ColourTags;
import org.acutance.imagej.internal.pixels.Crop;
import org.acutance.imagej.internal.pixels.PixelSink;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageSink;
import org.acutance.options.internal.Labels;
import org.acutance.options.internal.Option;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Model;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.estimate.Estimator;
import org.acutance.restore.internal.part.Tracker;
import org.jspecify.annotations.Nullable;

/** Plugins > Acutance > Deblur. */
record Deblur(ImagePlus image, PreviewedBlur previewed) implements Command {
  static final String NAME = "Deblur";

  private static final String SHOW_PSF = "show-psf";

  Deblur(ImagePlus image) {
    this(image, new PreviewedBlur(image));
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> keys() {
    return Stream.concat(
            Option.keys(SettingsOptions.ALL).stream(),
            Stream.of("depth", "reference", POINTS, RESIDUAL, SHOW_PSF, TABLE))
        .toList();
  }

  @Override
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>(BlurFields.toRemoveOrEstimate(image));
    fields.add(Field.oneOf("model", "Model", SettingsFields.MODELS));
    fields.add(SettingsFields.STRENGTH);
    fields.add(Field.gap());
    fields.add(SettingsFields.USE_ADVANCED);
    List<Field> advanced = new ArrayList<>();
    List<Item> solvers = new ArrayList<>(List.of(new Item("auto", "Automatic")));
    solvers.addAll(SettingsFields.SOLVERS);
    advanced.add(Field.oneOf("solver", "Solver", solvers).when(SettingsFields::usesSolver));
    advanced.addAll(SettingsFields.tuning());
    advanced.add(SettingsFields.DEPTH);
    advanced.forEach(field -> fields.add(SettingsFields.advanced(field)));
    fields.add(Field.toggle(POINTS, "List and mark the points", true).when("model", "sparse"));
    fields.add(Field.toggle(RESIDUAL, "Show the residual image", false));
    fields.add(
        Field.toggle(SHOW_PSF, "Show the PSF that was found", false).when(ImageBlur::isEstimated));
    fields.add(Field.toggle(TABLE, "Add a row to the Results table", false));
    return fields;
  }

  @Override
  public Runnable run(Options options, Monitor monitor) {
    Settings given = SettingsOptions.parse(options.given());
    boolean listed = listsPoints(options, given);
    Tracker whole = Tracker.of(monitor);
    double share = ImageBlur.isEstimated(options) ? Estimator.SHARE_OF_A_RUN : 0;
    ImageBlur blur = ImageBlur.of(image, options, whole.between(0, share).asMonitor());
    blur.found().ifPresent(found -> monitor.notice("blur: " + found));
    Settings settings = blur.adapt(given);
    Job job = new Job(image, options, blur.psf(), monitor);
    Reference reference = job.reference();
    boolean tabulated = options.isOn(TABLE) || reference != null;
    PixelSink restored = new PixelSink(job.source(), options.get("depth"));
    Image residual = options.isOn(RESIDUAL) ? Image.blank(job.source().info()) : null;
    Crop input = job.input(settings.boundary()).inLightOfWhole(job.psf(), settings);
    ImageSink misfit = residual == null ? null : input.into(job.selection().clip(residual));
    ImageSink output = job.output(input, restored);
    Monitor rest = whole.between(share, 1).asMonitor();
    FoundPoints points = new FoundPoints(job.source().info(), job.selection());
    Monitor heard = listed ? points.listen(input.box(), rest) : rest;
    List<Run> runs = List.of();
    if (blur.isAbsent()) {
      Crop.copy(input, output, rest);
    } else {
      runs = Restorer.of(job.psf(), settings).restore(input, output, misfit, heard);
    }
    Totals totals = Totals.of(runs);
    if (totals.stoppedShort() > 0) {
      monitor.notice("the solver stopped short of its tolerance (" + totals.status().label() + ")");
    }

    ImagePlus result = job.finish(restored, "deblurred");
    Map<String, Object> row = row(settings, totals, result, reference);
    blur.found().ifPresent(found -> row.put("blurFound", found));
    Map<String, Object> facts = new LinkedHashMap<>(SettingsOptions.spell(given));
    facts.putAll(row);
    facts.put("transferUsed", totals.transfer());
    ColourTags.remember(result, job.source().info());
    job.sign(result, this, facts);
    ImagePlus residualImage = residual == null ? null : job.plain(residual, RESIDUAL);
    ImagePlus psf = options.isOn(SHOW_PSF) ? job.psfImage() : null;
    points.mark(result);
    return () -> {
      tabulate(listed ? points : null, tabulated ? row : null);
      if (residualImage != null) {
        Display.showBeside(image, residualImage);
      }
      if (psf != null) {
        Display.showEnlarged(psf);
      }
      Display.showBeside(image, result);
      IJ.showStatus(status(totals));
    };
  }

  private static boolean listsPoints(Options options, Settings settings) {
    if (options.isOn(POINTS) && settings.model() != Model.SPARSE) {
      throw new IllegalArgumentException("only the sparse model finds points: add model=sparse");
    }
    return options.isOn(POINTS);
  }

  /** Among points, the run's own row would pass for one more. */
  private void tabulate(@Nullable FoundPoints points, @Nullable Map<String, Object> row) {
    if (points != null) {
      Display.addResults(image.getTitle(), points.rows());
      if (row != null) {
        Display.addRun(image.getTitle(), row);
      }
    } else if (row != null) {
      Display.addResults(image.getTitle(), List.of(row));
    }
  }

  private static String status(Totals totals) {
    return "Deblurred in "
        + Numbers.duration(totals.seconds())
        + noise(totals, "; noise: ")
        + (totals.isDecoded() ? "; " + totals.transfer() : "");
  }

  @Override
  public void preview(Options options, Preview preview) {
    Settings settings = SettingsOptions.parse(options.given());
    ImageBlur blur = previewed.of(options, preview);
    PreviewPatch patch = new PreviewPatch(image, blur.psf(), preview);
    if (blur.isAbsent()) {
      patch.showResult(patch.input(), "After");
      return;
    }
    blur.found().ifPresent(found -> preview.notice("Found " + found));
    Totals totals = Totals.of(patch.restore(blur.adapt(settings), "After"));
    if (totals.isDecoded()) {
      preview.notice("Transfer: " + totals.transfer());
    }
    if (!totals.noise().isEmpty()) {
      preview.notice(noise(totals, "Noise: "));
    }
  }

  private static String noise(Totals totals, String lead) {
    return totals.noise().isEmpty() ? "" : lead + totals.noise();
  }

  private static Map<String, Object> row(
      Settings settings, Totals totals, ImagePlus result, @Nullable Reference reference) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.put("model", Labels.of(settings.model()));
    row.putAll(totals.fields());
    row.put("stoppingRule", totals.stoppingRule());
    row.put("stages", String.join("; ", totals.stages().lines()));
    if (!totals.noise().isEmpty()) {
      row.put("noiseLevel", totals.noise());
    }
    if (reference != null) {
      Report.putQuality(row, reference.score(new PixelSource(result)));
    }
    return row;
  }
}
