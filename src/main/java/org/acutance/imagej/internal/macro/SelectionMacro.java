package org.acutance.imagej.internal.macro;

import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.plugin.filter.ThresholdToSelection;
import ij.process.FloatPolygon;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The macro statement that selects the same pixels as a selection. */
public final class SelectionMacro {
  private SelectionMacro() {}

  /** Empty unless the selection is an area, since the commands ignore any other. */
  public static String of(@Nullable Roi roi) {
    if (roi == null || !roi.isArea()) {
      return "";
    }
    Rectangle box = roi.getBounds();
    String bounds = "(" + box.x + ", " + box.y + ", " + box.width + ", " + box.height + ");";
    if (roi.getMask() == null) {
      return "makeRectangle" + bounds;
    }
    if (roi instanceof OvalRoi && roi.getFloatBounds().equals(box)) {
      return "makeOval" + bounds;
    }
    boolean plain = roi instanceof PolygonRoi && !roi.subPixelResolution();
    FloatPolygon corners = plain ? roi.getFloatPolygon() : traced(roi.getMask(), box);
    return "makeSelection(\"polygon\", "
        + array(corners.xpoints, corners.npoints)
        + ", "
        + array(corners.ypoints, corners.npoints)
        + ");";
  }

  /**
   * The outlines of a mask's pieces and holes as one polygon. It goes out to each from the first
   * corner and returns the same way, which encloses nothing.
   */
  private static FloatPolygon traced(ImageProcessor mask, Rectangle box) {
    ImageProcessor inside = mask.duplicate();
    inside.setThreshold(1, 255, ImageProcessor.NO_LUT_UPDATE);
    Roi outlines = new ThresholdToSelection().convert(inside);
    List<Roi> pieces =
        outlines instanceof ShapeRoi shape
            ? List.of(shape.getRois())
            : Stream.ofNullable(outlines).toList();
    FloatPolygon all = new FloatPolygon();
    for (Roi outline : pieces) {
      FloatPolygon corners = outline.getFloatPolygon();
      for (int i = 0; i <= corners.npoints; i++) {
        int at = i % corners.npoints;
        all.addPoint(box.x + corners.xpoints[at], box.y + corners.ypoints[at]);
      }
      all.addPoint(all.xpoints[0], all.ypoints[0]);
    }
    return all;
  }

  private static String array(float[] values, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> new BigDecimal(values[i]).toPlainString())
        .collect(Collectors.joining(",", "newArray(", ")"));
  }
}
