package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.batch.internal.Notices;
import org.acutance.experiment.internal.ComparisonResults;
import org.acutance.experiment.internal.Png;
import org.acutance.experiment.internal.Sheet;
import org.acutance.experiment.internal.Trial;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.internal.AtomicFile;
import org.acutance.options.internal.Given;
import org.acutance.options.internal.PsfOptions;
import org.acutance.options.internal.Recipe;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.options.internal.Variant;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Report;
import org.acutance.restore.Run;
import org.jspecify.annotations.Nullable;

/** The files that {@code compare} writes. */
final class ComparisonFolder {
  private static final String PAGE = "index.html";
  private static final String CSV = "table.csv";
  private static final String JSON = "table.json";
  private static final String SHEET = "sheet.png";
  private static final String PLOT = "plot.png";

  private final Path folder;
  private final String format;
  private final Path report;
  private final Recipe recipe;
  private final boolean overwrite;
  private final List<Map<String, Object>> runs = new ArrayList<>();

  ComparisonFolder(
      Path folder, String format, @Nullable Path report, Recipe recipe, boolean overwrite) {
    this.folder = folder;
    this.format = format;
    this.report = report == null ? folder.resolve("report.json") : report;
    this.recipe = recipe;
    this.overwrite = overwrite;
  }

  List<Path> files(List<Variant> variants) {
    List<Path> files = new ArrayList<>();
    Stream.of(PAGE, CSV, JSON, SHEET, PLOT).map(folder::resolve).forEach(files::add);
    files.add(report);
    for (Variant variant : variants) {
      files.addAll(List.of(restored(variant), residual(variant), trace(variant)));
    }
    return files;
  }

  /** Fails before the work starts if any file could not be written. */
  void check(List<Variant> variants, ImageInfo input) {
    files(variants).forEach(file -> AtomicFile.check(file, overwrite));
    Path first = restored(variants.get(0));
    ImageFiles.checkWritable(first, recipe.outputInfo(input, first), overwrite);
  }

  void add(Trial trial, ImageInfo input, @Nullable Reference reference, Notices notices) {
    Variant variant = trial.variant();
    ImageInfo stored = recipe.outputInfo(input, restored(variant));
    notices.clipped(
        ImageFiles.write(trial.restored(), restored(variant), stored.sampleType(), overwrite),
        stored,
        restored(variant));
    ImageFiles.write(trial.residual(), residual(variant), SampleType.FLOAT32, overwrite);
    AtomicFile.writeString(trace(variant), trial.trace().toCsv(), overwrite);
    for (Run run : trial.runs()) {
      Map<String, Object> entry = new LinkedHashMap<>();
      entry.put("variant", variant.label());
      entry.put("output", restored(variant).toAbsolutePath());
      entry.putAll(
          Report.run(run, reference == null ? null : reference.score(trial.restored(), run)));
      entry.put("settings", Report.settings(SettingsOptions.spell(variant.settings())));
      runs.add(entry);
    }
  }

  /** Writes what covers all the trials, the figures first, and returns the page. */
  Path finish(ComparisonResults results, Path input, Given lists, String description) {
    Map<String, Object> options = recipe.fields();
    options.putAll(lists.without(PsfOptions.ALL).spellings());
    Map<String, Object> json = Report.start("compare", options, List.of(input.toString()));
    json.put("runs", runs);
    AtomicFile.writeString(report, Json.of(json), overwrite);
    AtomicFile.writeString(folder.resolve(CSV), results.table().toCsv(), overwrite);
    AtomicFile.writeString(folder.resolve(JSON), results.table().toJson(), overwrite);
    if (Sheet.canDrawText()) {
      AtomicFile.write(
          folder.resolve(SHEET), overwrite, out -> out.write(Png.encode(results.sheet())));
      AtomicFile.write(
          folder.resolve(PLOT), overwrite, out -> out.write(Png.encode(results.plotSheet())));
    }
    String html = results.page("Comparison on " + input.getFileName(), description).toHtml();
    AtomicFile.writeString(folder.resolve(PAGE), html, overwrite);
    return folder.resolve(PAGE);
  }

  private Path restored(Variant variant) {
    return folder.resolve(variant.fileName() + "." + format);
  }

  private Path residual(Variant variant) {
    return folder.resolve(variant.fileName() + "-residual.tif");
  }

  private Path trace(Variant variant) {
    return folder.resolve(variant.fileName() + "-trace.csv");
  }
}
