package org.acutance.imagej;

import ij.ImagePlus;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.process.FloatPolygon;
import java.awt.Color;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.acutance.imagej.internal.pixels.Selection;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.report.internal.PointTable;
import org.acutance.restore.Monitor;
import org.acutance.restore.Point;

/** The points of a restoration that lie in the selection, as rows and as marks on the result. */
final class FoundPoints {
  private static final String MARK = "circle large";

  private final ImageInfo info;
  private final Selection selection;
  private final List<Point> points = new ArrayList<>();

  FoundPoints(ImageInfo info, Selection selection) {
    this.info = info;
    this.selection = selection;
  }

  /** A monitor for the restoration of a box of the image, which also keeps its points. */
  Monitor listen(Region box, Monitor monitor) {
    return new Monitor() {
      @Override
      public void found(List<Point> some) {
        some.forEach(point -> keep(point, box));
      }

      @Override
      public void progress(double share) {
        monitor.progress(share);
      }

      @Override
      public void notice(String message) {
        monitor.notice(message);
      }

      @Override
      public boolean isCancelled() {
        return monitor.isCancelled();
      }
    };
  }

  private void keep(Point point, Region box) {
    double x = box.x() + point.x();
    double y = box.y() + point.y();
    if (selection.contains((int) Math.round(x), (int) Math.round(y))) {
      points.add(
          new Point(
              point.channel(),
              point.frame(),
              x,
              y,
              point.z(),
              point.flux(),
              point.background(),
              point.xError(),
              point.yError(),
              point.zError(),
              point.fluxError(),
              point.backgroundError()));
    }
  }

  /** Each row is made when it is asked for, since a movie may have millions. */
  Iterable<Map<String, Number>> rows() {
    PointTable table = new PointTable(info);
    List<String> columns = table.columns();
    return () -> points.stream().map(point -> named(columns, table.row(point))).iterator();
  }

  private static Map<String, Number> named(List<String> columns, List<Number> cells) {
    Map<String, Number> row = new LinkedHashMap<>();
    for (int i = 0; i < cells.size(); i++) {
      row.put(columns.get(i), cells.get(i));
    }
    return row;
  }

  /** Adds to an image's overlay one multi-point selection for each plane that has points. */
  void mark(ImagePlus image) {
    if (points.isEmpty()) {
      return;
    }
    Map<Integer, FloatPolygon> byPlane = new TreeMap<>();
    for (Point point : points) {
      int plane =
          image.getStackIndex(
              point.channel() + 1, (int) Math.round(point.z()) + 1, point.frame() + 1);
      // ImageJ too puts a pixel's centre at whole numbers, for points though not for areas.
      byPlane.computeIfAbsent(plane, key -> new FloatPolygon()).addPoint(point.x(), point.y());
    }
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    byPlane.forEach(
        (plane, places) -> {
          PointRoi marks = new PointRoi(places);
          marks.setOptions(MARK);
          marks.setStrokeColor(Color.YELLOW);
          marks.setShowLabels(false);
          if (image.isHyperStack() || image.isComposite()) {
            int[] position = image.convertIndexToPosition(plane);
            marks.setPosition(position[0], position[1], position[2]);
          } else if (image.getStackSize() > 1) {
            marks.setPosition(plane);
          }
          overlay.add(marks, "points");
        });
    image.setOverlay(overlay);
    image.setHideOverlay(false);
  }
}
