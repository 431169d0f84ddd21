package org.acutance.report.internal;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.restore.Point;

/** The columns that an image's points are listed in, the same for a file and for ImageJ. */
public final class PointTable {
  /** Positions keep four decimals, however large the image. */
  private static final double STEPS_PER_PIXEL = 1e4;

  private final Map<String, Function<Point, Number>> columns = new LinkedHashMap<>();

  public PointTable(ImageInfo info) {
    boolean stack = info.grid().depth() > 1;
    columns.put("x", point -> rounded(point.x()));
    columns.put("y", point -> rounded(point.y()));
    if (stack) {
      columns.put("z", point -> rounded(point.z()));
    }
    put("flux", Point::flux);
    put("background", Point::background);
    put("x_error", Point::xError);
    put("y_error", Point::yError);
    if (stack) {
      put("z_error", Point::zError);
    }
    put("flux_error", Point::fluxError);
    put("background_error", Point::backgroundError);
    columns.put("channel", Point::channel);
    columns.put("frame", Point::frame);
    Calibration calibration = info.calibration();
    String unit = plain(calibration.unit());
    if (!unit.matches("(pixels?)?")) {
      put("x_" + unit, point -> point.x() * calibration.pixelWidth());
      put("y_" + unit, point -> point.y() * calibration.pixelHeight());
      if (stack && info.isPixelDepthKnown()) {
        put("z_" + unit, point -> point.z() * calibration.pixelDepth());
      }
    }
  }

  public List<String> columns() {
    return List.copyOf(columns.keySet());
  }

  public List<Number> row(Point point) {
    return columns.values().stream().map(column -> column.apply(point)).toList();
  }

  public String csvHeader() {
    return Table.csvLine(columns());
  }

  public String csvRow(Point point) {
    return Table.csvLine(row(point));
  }

  /** A unit that a file calls "error" must not take the place of another column. */
  private void put(String name, ToDoubleFunction<Point> value) {
    columns.putIfAbsent(name, point -> (float) value.applyAsDouble(point));
  }

  private static double rounded(double position) {
    return Math.rint(position * STEPS_PER_PIXEL) / STEPS_PER_PIXEL;
  }

  /** A unit as part of a name that any program can read. */
  private static String plain(String unit) {
    return unit.replaceAll("[\u00b5\u03bc]m|micro(ns?|met(er|re)s?)", "um")
        .replaceAll("[\u00c5\u212b]", "angstrom")
        .replaceAll("[^A-Za-z0-9]", "");
  }
}
