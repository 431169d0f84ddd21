package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.acutance.batch.internal.Failures;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Optics;
import org.acutance.io.internal.ImageSummary;
import org.acutance.io.internal.Series;
import org.acutance.options.internal.Labels;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Report;
import picocli.CommandLine.Model.CommandSpec;

/** {@code acutance info}: shows what is read from a file. */
final class InfoCommand implements Command {
  @Override
  public CommandSpec spec() {
    return Flags.command(
            "info",
            "FILE... [--json]",
            "Show an image's dimensions, depth, range and calibration.\n"
                + "Every sample is read, so this also checks that the file is whole.",
            """
            acutance info stack.tif
            acutance info --json photo.png
            """)
        .addPositional(Flags.files("FILE", "1..*", "The images."))
        .addOption(
            Flags.toggle("json", "Print a JSON object, or an array of them for several images."));
  }

  @Override
  public ExitCode run(Arguments arguments, Console console) {
    List<String> names = arguments.operands();
    List<Map<String, Object>> objects = new ArrayList<>();
    ExitCode code = ExitCode.DONE;
    for (String name : names) {
      try {
        List<Series> all = Series.in(Path.of(name));
        for (Series series : all) {
          ImageSummary summary = ImageSummary.of(Path.of(name), series.index());
          summary.notices().forEach(notice -> console.warn(name + ": " + notice));
          if (arguments.isOn("json")) {
            objects.add(fields(name, series, summary));
          } else {
            show(
                name + (all.size() > 1 ? ", series " + (series.index() + 1) : ""),
                summary,
                console);
          }
        }
      } catch (RuntimeException | OutOfMemoryError e) {
        console.error(Failures.describe(name, e));
        code = ExitCode.FAILED;
      }
    }
    if (!objects.isEmpty()) {
      console.print(Json.of(names.size() == 1 && objects.size() == 1 ? objects.get(0) : objects));
    }
    return code;
  }

  private static Map<String, Object> fields(String name, Series series, ImageSummary summary) {
    ImageInfo info = summary.info();
    Map<String, Object> calibration = new LinkedHashMap<>();
    calibration.put("pixelWidth", info.calibration().pixelWidth());
    calibration.put("pixelHeight", info.calibration().pixelHeight());
    calibration.put("pixelDepth", info.calibration().pixelDepth());
    calibration.put("pixelDepthKnown", info.isPixelDepthKnown());
    calibration.put("unit", info.calibration().unit());
    calibration.put("frameInterval", info.frameInterval());
    calibration.put("timeUnit", info.timeUnit());
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("file", name);
    fields.put("series", series.index() + 1);
    fields.put("format", summary.format());
    fields.put("width", info.grid().width());
    fields.put("height", info.grid().height());
    fields.put("channels", info.channels());
    fields.put("slices", info.grid().depth());
    fields.put("frames", info.frames());
    fields.put("bitDepth", summary.bitDepth());
    fields.put("sampleType", Labels.of(info.sampleType()));
    fields.put("rgb", info.isRgb());
    fields.put("alpha", info.hasAlpha());
    fields.put("minIsWhite", info.isMinWhite());
    fields.put("min", summary.min());
    fields.put("max", summary.max());
    fields.put("mean", summary.mean());
    fields.put("nonFinite", summary.nonFinite());
    fields.put("calibration", calibration);
    fields.put("optics", Report.settings(optics(info)));
    return fields;
  }

  private static Map<String, String> optics(ImageInfo info) {
    return Optics.of(info).spell(info.channels());
  }

  private static void show(String name, ImageSummary summary, Console console) {
    ImageInfo info = summary.info();
    String colours = info.isRgb() ? "RGB" : info.channels() == 2 ? "gray" : "the others";
    String layout = info.hasAlpha() ? " (" + colours + " and alpha)" : info.isRgb() ? " (RGB)" : "";
    console.println(name);
    console.field("format", summary.format());
    console.field("width", String.valueOf(info.grid().width()));
    console.field("height", String.valueOf(info.grid().height()));
    console.field("channels", info.channels() + layout);
    console.field("slices", String.valueOf(info.grid().depth()));
    console.field(
        "frames",
        info.frames()
            + (info.frameInterval() > 0
                ? " (every "
                    + Numbers.significant(info.frameInterval(), 6)
                    + " "
                    + info.timeUnit()
                    + ")"
                : ""));
    console.field(
        "bit depth",
        summary.bitDepth()
            + " (read as "
            + Labels.of(info.sampleType())
            + (info.isMinWhite() ? ", 0 is white)" : ")"));
    console.field("min", Numbers.significant(summary.min(), 7));
    console.field("max", Numbers.significant(summary.max(), 7));
    console.field("mean", Numbers.significant(summary.mean(), 7));
    if (summary.nonFinite() > 0) {
      console.field("not finite", Numbers.count(summary.nonFinite(), "sample"));
    }
    boolean calibrated = !info.calibration().equals(Calibration.NONE);
    console.field("calibration", calibrated ? Lengths.describe(info) : "none");
    Map<String, String> optics = optics(info);
    if (!optics.isEmpty()) {
      console.field(
          "optics",
          optics.keySet().stream()
              .map(key -> key + " " + optics.get(key))
              .collect(Collectors.joining(", ")));
    }
  }
}
