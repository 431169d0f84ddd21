package org.acutance.batch.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.options.internal.PsfOptions;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Run;
import org.jspecify.annotations.Nullable;

/** The JSON record of a run. Stored reports must keep opening: add fields, and change none. */
public final class Report {
  public static final int VERSION = 1;

  private Report() {}

  /** The program's name and version. */
  public static String application() {
    String version = Report.class.getPackage().getImplementationVersion();
    return "Acutance " + (version == null ? "(development build)" : version);
  }

  /** The fields that every report starts with. */
  public static Map<String, Object> start(
      String command, Map<String, String> options, List<String> inputs) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("version", VERSION);
    report.put("application", application());
    report.put("command", command);
    report.put("settings", settings(options));
    report.put("inputs", inputs.stream().map(Report::absolute).toList());
    return report;
  }

  /** Options with numbers as numbers, and with files named so that any folder finds them. */
  public static Map<String, Object> settings(Map<String, String> options) {
    Map<String, Object> settings = new LinkedHashMap<>();
    options.forEach(
        (key, text) -> {
          if (key.equals("psf")) {
            List<String> files =
                Stream.of(text.split(PsfOptions.FILE_SEPARATOR)).map(Report::absolute).toList();
            settings.put(key, files.size() == 1 ? files.get(0) : files);
          } else {
            settings.put(
                key,
                PsfOptions.SWITCHES.contains(key)
                    ? Boolean.valueOf(!text.equals("false"))
                    : Json.typed(text));
          }
        });
    return settings;
  }

  /** The entry of one solve. */
  public static Map<String, Object> run(Run run, @Nullable Quality quality) {
    Map<String, Object> entry = Totals.of(List.of(run)).fields();
    putQuality(entry, quality);
    entry.put("tolerance", run.tolerance());
    entry.put("scale", run.scale());
    run.noise().ifPresent(noise -> entry.put("noise", noise(noise)));
    entry.put("channel", run.channel());
    entry.put("frame", run.frame());
    Region region = run.region();
    Map<String, Object> box = new LinkedHashMap<>();
    box.put("x", region.x());
    box.put("y", region.y());
    box.put("z", region.z());
    box.put("width", region.grid().width());
    box.put("height", region.grid().height());
    box.put("slices", region.grid().depth());
    entry.put("region", box);
    return entry;
  }

  /** The report of {@code deblur}. */
  static String of(Request request, List<Outcome> outcomes) {
    Map<String, Object> report = start("deblur", request.recipe().options(), request.inputs());
    report.put("recursive", request.recursive());
    if (request.outputs().format() != null) {
      report.put("format", request.outputs().format());
    }
    List<Map<String, Object>> files = new ArrayList<>();
    List<Map<String, Object>> runs = new ArrayList<>();
    for (Outcome outcome : outcomes) {
      Outcome.Result result = outcome.result();
      for (Map<String, Object> run :
          result == null ? List.<Map<String, Object>>of() : result.runs()) {
        Map<String, Object> entry = new LinkedHashMap<>(Map.of("file", files.size()));
        entry.putAll(run);
        runs.add(entry);
      }
      files.add(file(outcome));
    }
    report.put("files", files);
    report.put("runs", runs);
    return Json.of(report);
  }

  static void putQuality(Map<String, Object> fields, @Nullable Quality quality) {
    if (quality != null) {
      fields.put("psnr", quality.psnr());
      fields.put("ssim", quality.ssim());
    }
  }

  private static Map<String, Object> file(Outcome outcome) {
    Map<String, Object> file = new LinkedHashMap<>();
    file.put("input", outcome.job().input().toAbsolutePath());
    file.put("output", outcome.job().output().toAbsolutePath());
    file.put("status", outcome.status());
    Outcome.Result result = outcome.result();
    if (result != null) {
      file.put("seconds", result.seconds());
      putQuality(file, result.quality());
      if (result.quality() != null) {
        file.put("peak", result.peak());
      }
      file.put("clipped", result.clipped());
      file.put("notices", result.notices());
    }
    if (outcome.error() != null) {
      file.put("error", outcome.error());
    }
    return file;
  }

  private static Map<String, Object> noise(Noise noise) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (noise instanceof Noise.Gaussian gaussian) {
      fields.put("kind", "gaussian");
      fields.put("sigma", gaussian.sigma());
    } else if (noise instanceof Noise.Photon photon) {
      fields.put("kind", "poisson");
      fields.put("gain", photon.gain());
      fields.put("offset", photon.offset());
    }
    return fields;
  }

  private static String absolute(String name) {
    return Inputs.from(Path.of("").toAbsolutePath(), name);
  }
}
