package org.acutance.imagej.internal.macro;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.EllipseRoi;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.PolygonRoi;
import ij.gui.Roi;
import ij.gui.ShapeRoi;
import ij.macro.Interpreter;
import ij.process.ByteProcessor;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SelectionMacroTest {
  static Stream<Roi> areas() {
    ShapeRoi ring = new ShapeRoi(new OvalRoi(3, 2, 20, 18)).not(new ShapeRoi(new Roi(9, 7, 5, 6)));
    return Stream.of(
        new Roi(5, 4, 20, 10),
        new Roi(5, 4, 20, 10, 8),
        new OvalRoi(22, -3, 10, 12),
        new OvalRoi(1.0, 2.0, 9.0, 8.0),
        new OvalRoi(2.4, 3.7, 10.2, 12.9),
        new PolygonRoi(new int[] {2, 30, 11}, new int[] {3, 8, 25}, 3, Roi.POLYGON),
        new EllipseRoi(4, 5, 28, 20, 0.4),
        new ShapeRoi(new EllipseRoi(4, 5, 28, 20, 0.4)).not(new ShapeRoi(new Roi(14, 0, 2, 28))),
        ring.or(new ShapeRoi(new OvalRoi(27, 19, 7, 8))));
  }

  @ParameterizedTest
  @MethodSource("areas")
  void theStatementSelectsTheSamePixels(Roi roi) {
    ImagePlus image = new ImagePlus("", new ByteProcessor(36, 28));
    Interpreter macro = new Interpreter();
    WindowManager.setTempCurrentImage(image);
    try {
      macro.run(SelectionMacro.of(roi));
    } finally {
      WindowManager.setTempCurrentImage(null);
    }
    assertThat(image.getRoi().getContainedPoints())
        .isNotEmpty()
        .containsExactly(roi.getContainedPoints());
  }

  @Test
  void anOvalOnWholePixelsStaysAnOval() {
    assertThat(SelectionMacro.of(new OvalRoi(1.0, 2.0, 9.0, 8.0)))
        .isEqualTo("makeOval(1, 2, 9, 8);");
  }

  @Test
  void aLineSelectsNothing() {
    assertThat(SelectionMacro.of(new Line(1, 2, 3, 4))).isEmpty();
  }
}
