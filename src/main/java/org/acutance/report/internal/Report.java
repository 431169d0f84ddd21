package org.acutance.report.internal;

import java.io.File;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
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
      String command, Map<String, ?> options, List<String> inputs) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("version", VERSION);
    report.put("application", application());
    report.put("command", command);
    report.put("settings", settings(options));
    report.put(
        "inputs", inputs.stream().map(name -> from(Path.of("").toAbsolutePath(), name)).toList());
    return report;
  }

  /** Options as a report holds them: what is written like a number is one. */
  public static Map<String, Object> settings(Map<String, ?> options) {
    Map<String, Object> settings = new LinkedHashMap<>(options);
    settings.replaceAll((key, value) -> value instanceof String text ? Json.typed(text) : value);
    return settings;
  }

  /** The entry of one solve. */
  public static Map<String, Object> run(Run run, @Nullable Quality quality) {
    Totals totals = Totals.of(List.of(run));
    Map<String, Object> entry = totals.fields();
    putQuality(entry, quality);
    entry.put("tolerance", run.tolerance());
    entry.put("scale", run.scale());
    entry.put("transfer", run.transfer());
    entry.put("transferReason", run.transferReason());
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
    entry.put("stoppingRule", run.stoppingRule());
    entry.put("stages", totals.stages().fields());
    return entry;
  }

  public static void putQuality(Map<String, Object> fields, @Nullable Quality quality) {
    if (quality != null) {
      fields.put("psnr", quality.psnr());
      fields.put("ssim", quality.ssim());
    }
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

  /** A name or pattern as seen from a folder. It stays text, since Windows has no path with a *. */
  static String from(Path folder, String name) {
    return new File(name).isAbsolute() ? name : new File(folder.toFile(), name).getPath();
  }
}
